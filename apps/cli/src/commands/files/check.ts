import { existsSync } from 'node:fs';
import { checkSameInstance, InputError, InvalidPlanError, measure } from '@mound/model/core';
import type { AnyInstance, AnyRules, Figures, RuleName } from '@mound/model/core';
import type { Command } from 'commander';
import { examples } from '../../command';
import { structureFiles } from '../../folders';
import { addInputFlags, loadInput, loadPlan, type InputFlags } from '../../input';
import { note, print, printJson } from '../../output';

interface Flags extends InputFlags {
  readonly instance?: string;
  readonly json?: boolean;
}

type Verdict =
  | ({ status: 'valid'; valid: true; agents: number; rules: AnyRules } & Figures)
  | { status: 'invalid'; valid: false; rule: RuleName; agent?: number; action?: number; error: string }
  | { status: 'failed'; valid: false; error: string };

/** From best to worst. A status's index is its exit code. */
const STATUSES = ['valid', 'invalid', 'failed'] as const;

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('validate plans, naming the first broken rule')
    .description(
      'Replays each plan against the rules. Exits with 1 if one breaks a rule, and with 2 if a file is no plan. The ' +
        'flags for reading apply to --instance. Without it, --rules names those of a ReRamp plan, which states none.',
    )
    .argument('<plans...>', "plan files, Mound's or ReRamp's, or folders of them; - for standard input")
    .option('--instance <file>', 'the instance that the plans must be for')
    .option('--json', 'print the verdict as one JSON object');
  addInputFlags(command)
    .addHelpText(
      'after',
      examples(
        ['mound check plan.json', 'Is this plan valid?'],
        ['mound check plans/ --instance castle.txt --agents 8', 'Are they all valid, and for this very instance?'],
        ['my-planner | mound check - --json', "Judge another planner's output in a script"],
      ),
    )
    .action(check);
}

async function check(paths: string[], { instance: instanceFile, json, ...flags }: Flags): Promise<void> {
  // A missing file gets a verdict of its own, and does not keep the others from theirs.
  const listed = await Promise.all(paths.map(async (path) => (existsSync(path) ? structureFiles([path]) : [path])));
  const files = listed.flat();
  if (instanceFile === '-' && files.includes('-')) throw new InputError('standard input can be read only once');
  const instance = instanceFile === undefined ? undefined : (await loadInput(instanceFile, flags)).instance;
  if (paths.length === 1 && files[0] === paths[0]) return reportOne(await judge(paths[0]!, flags, instance), json);

  const plans: (Verdict & { file: string })[] = [];
  for (const file of files) {
    const verdict = await judge(file, flags, instance);
    plans.push({ file, ...verdict });
    // A reader's message names the file already.
    if (!json) print(verdict.status === 'failed' ? verdict.error : `${file}: ${describe(verdict)}`);
  }
  const worst = Math.max(...plans.map(({ status }) => STATUSES.indexOf(status)));
  if (json) printJson({ status: STATUSES[worst], valid: worst === 0, plans });
  else print(`${plans.filter(({ valid }) => valid).length} of ${plans.length} are valid.`);
  process.exitCode = worst;
}

async function judge(file: string, flags: InputFlags, instance: AnyInstance | undefined): Promise<Verdict> {
  try {
    const plan = await loadPlan(file, instance ? { reRampRules: instance.rules } : flags);
    if (instance) checkSameInstance(plan.instance, instance);
    const { agents, instance: stated } = plan;
    return { status: 'valid', valid: true, ...measure(agents), agents: agents.length, rules: stated.rules };
  } catch (error) {
    if (error instanceof InputError) return { status: 'failed', valid: false, error: error.message };
    if (!(error instanceof InvalidPlanError)) throw error;
    const { rule, agent, action, message } = error;
    return { status: 'invalid', valid: false, rule, agent, action, error: message };
  }
}

function reportOne(verdict: Verdict, json: boolean | undefined): void {
  if (verdict.status === 'failed') throw new InputError(verdict.error);
  if (!verdict.valid) note(`mound: ${describe(verdict)}`);
  if (json) printJson(verdict);
  else if (verdict.valid) print(describe(verdict));
  process.exitCode = STATUSES.indexOf(verdict.status);
}

function describe(verdict: Verdict): string {
  if (!verdict.valid) return `invalid plan: ${verdict.error}`;
  const { rules, makespan, sumOfCosts, agents } = verdict;
  return `Valid under the ${rules} rules: makespan ${makespan}, sum of costs ${sumOfCosts}, agents ${agents}.`;
}
