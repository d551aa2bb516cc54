// One command for each role, so that a mission can be spread over machines.
import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags } from '../../input';
import { addNatsFlags } from '../../nats';
import { addSolvingFlags } from '../../solving';
import type { AgentFlags, PlannerFlags, RoleFlags } from './flag-types';
import {
  addCoordinationFlags,
  addLogFormatFlag,
  address,
  addSimulationFlags,
  countFlag,
  flag,
  patienceFlag,
} from './flags';
import type { CoordinationFlags } from './flags';
import { addGameFlags, MINECRAFT_PORT, type GameFlags } from './game-flags';
import type * as Launch from './launch';

const launcher = (): Promise<typeof Launch> => import('./launch');

function addRoleFlags(command: Command): Command {
  return addNatsFlags(
    addLogFormatFlag(command)
      .addOption(flag('--mission <name>', "serve this mission (default: the crew's next)"))
      .addOption(flag('--crew <name>', 'whose missions to serve').default('default'))
      .addOption(new Option('--stay', "after a mission, go on to the crew's next"))
      .addOption(patienceFlag()),
  );
}

export function addPlanner(program: Command): void {
  const command = program
    .command('planner')
    .summary('publish a plan on NATS, making it first if need be')
    .description(
      "Plans a structure, or takes a plan as it is, and publishes each agent's instructions as a new mission.",
    )
    .argument('<file>', 'a structure or a plan; - for standard input')
    .addOption(flag('--mission <name>', "the mission's name (default: a fresh one)"))
    .addOption(flag('--crew <name>', 'who is to build it').default('default'))
    .option('--json', "print the mission's name and figures as one JSON object")
    .addOption(patienceFlag());
  addNatsFlags(addSolvingFlags(addInputFlags(addLogFormatFlag(command))))
    .addHelpText(
      'after',
      examples(
        ['mound planner castle.txt --agents 8 --nats nats://hub:4222', 'Plan, and publish'],
        ['mound planner plan.json --mission castle --nats nats://hub:4222', 'Only publish'],
      ),
    )
    .action(async (file: string, flags: PlannerFlags) => (await launcher()).launchPlanner(file, flags));
}

export function addCoordinator(program: Command): void {
  const command = program
    .command('coordinator')
    .summary("release a mission's actions in a safe order")
    .description(
      "Validates a mission's plan, grants its leases and releases its actions. A second one waits as a spare.",
    );
  addCoordinationFlags(addRoleFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound coordinator --nats nats://hub:4222', 'The next mission, by barriers'],
        ['mound coordinator --sync dependencies --stay', 'One mission after another, with no needless waiting'],
      ),
    )
    .action(async (flags: RoleFlags & CoordinationFlags) => (await launcher()).launchCoordinator(flags));
}

export function addAgent(program: Command): void {
  const command = program
    .command('agent')
    .summary('drive one bot of a mission')
    .description('Claims a free agent of a mission and drives its bot. With none free, it waits as a spare.')
    .addOption(
      countFlag('how many to start, each in a process of its own').argParser(wholeNumber(1, 10_000)).default(1),
    )
    .addOption(
      flag('--server <host:port>', 'the Minecraft server (default: what the world announces)').argParser(
        address(MINECRAFT_PORT),
      ),
    );
  addSimulationFlags(addRoleFlags(command))
    .addOption(
      new Option('--seed <n>', 'for the simulated times (default: 0)').argParser(wholeNumber(0)).helpGroup('Dry runs:'),
    )
    .addHelpText(
      'after',
      examples(
        ['mound agent --count 10 --nats nats://hub:4222', 'Ten bots on this machine'],
        ['mound agent --count 200 --simulate', 'A dry run, which needs no world'],
      ),
    )
    .action(async (flags: AgentFlags) => (await launcher()).launchAgents(flags));
}

export function addWorld(program: Command): void {
  const command = program
    .command('world')
    .summary("prepare, supply and read back a mission's site")
    .description(
      'Does all that needs an operator: prepares the site, admits and supplies bots, and reads the result back.',
    );
  addGameFlags(addRoleFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound world --nats nats://hub:4222 --stay', 'An embedded Minecraft server, for one mission after another'],
        ['MOUND_RCON_PASSWORD=… mound world --server mc.example:25565 --origin 100,64,-20', 'Your own server'],
      ),
    )
    .action(async (flags: RoleFlags & GameFlags) => (await launcher()).launchWorld(flags));
}
