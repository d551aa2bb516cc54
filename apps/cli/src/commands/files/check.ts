import { InputError, InvalidPlanError, measure, MoundError, RULE_SETS, type AnyRules } from '@mound/model/core';
import { Option, type Command } from 'commander';
import { examples } from '../../command';
import { loadInput } from '../../input';
import { note, print, printJson } from '../../output';

interface Flags {
  readonly rules?: AnyRules;
  readonly json?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .summary('validate a plan, naming the first broken rule')
    .description('Replays a plan against the rules. Exits with 1 at the first rule that it breaks.')
    .argument('<plan>', "a plan file, Mound's or ReRamp's; - for standard input")
    .addOption(
      new Option('--rules <rules>', 'for a ReRamp plan, which states none (default: exclusive)').choices(RULE_SETS),
    )
    .option('--json', 'print the verdict as one JSON object')
    .addHelpText(
      'after',
      examples(
        ['mound check plan.json', 'Is this plan valid?'],
        ['my-planner | mound check - --json', "Judge another planner's output in a script"],
      ),
    )
    .action(check);
}

async function check(file: string, { rules, json }: Flags): Promise<void> {
  try {
    const { plan } = await loadInput(file, { rules });
    if (!plan) throw new InputError(`${file} holds a structure, not a plan: "mound plan" makes one from it`);
    const figures = { ...measure(plan.agents), agents: plan.agents.length, rules: plan.instance.rules };
    const { makespan, sumOfCosts, agents } = figures;
    if (json) return printJson({ status: 'valid', valid: true, ...figures });
    print(
      `Valid under the ${figures.rules} rules: makespan ${makespan}, sum of costs ${sumOfCosts}, agents ${agents}.`,
    );
  } catch (error) {
    if (!(error instanceof InvalidPlanError)) throw error;
    const { rule, agent, action, message } = error;
    const verdict = `invalid plan: ${message}`;
    if (!json) throw new MoundError(verdict);
    note(`mound: ${verdict}`);
    printJson({ status: 'invalid', valid: false, rule, agent, action, error: message });
    process.exitCode = 1;
  }
}
