// Defines `mound run`. Its implementation, in building/, is loaded only when the command runs.
import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags } from '../../input';
import { addNatsFlags } from '../../nats';
import { addSolvingFlags } from '../../solving';
import type { RunFlags } from './flag-types';
import {
  addCoordinationFlags,
  addGroup,
  addLogFormatFlag,
  address,
  addSimulationFlags,
  countFlag,
  flag,
  patienceFlag,
  VOXEL_PLANNING_SECONDS,
} from './flags';
import { addGameFlags } from './game-flags';
import { interruption } from './interrupt';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .summary('plan a structure, and have Minecraft bots build it')
    .description(
      'Plans a structure (unless it is a plan), starts the servers and one process for each bot, builds, and reads the result back. ' +
        `Under voxel rules, and with no --time-limit, it plans for ${VOXEL_PLANNING_SECONDS} s, or until there is a first plan.`,
    )
    .argument('<file>', 'a height map, instance, schematic or plan; - for standard input')
    .option('--stay', 'keep the world up afterwards, and build further plans from the viewer')
    .option('--state <folder>', 'keep the build there, and go on with it if it was stopped')
    .addOption(
      new Option(
        '--repair',
        'take the site as it stands, and mend damage while building; repairs default to --sync dependencies',
      ).conflicts('simulate'),
    )
    .option('--json', 'print the result as one JSON object')
    .addOption(
      flag('--viewer-port <port>', 'for the viewer').argParser(wholeNumber(0, 65_535)).default(0, 'a free one'),
    )
    .addOption(new Option('--no-viewer', 'start no viewer'));
  addLogFormatFlag(command);
  addSolvingFlags(addInputFlags(command.optionsGroup('Planning:')));
  addGroup(
    addCoordinationFlags(addGameFlags(command)),
    'Coordination:',
    patienceFlag(),
    flag('--mission <name>', "the mission's name (default: a fresh one)"),
    countFlag('agents to start here: fewer leaves the rest to other machines, more are spares (default: all)'),
  );
  addGroup(
    addNatsFlags(addSimulationFlags(command), 'start one'),
    'NATS:',
    flag('--nats-listen <host:port>', 'for the NATS server that is started; beyond loopback it needs a secret')
      .argParser(address(4222))
      .conflicts('nats'),
  )
    .addHelpText(
      'after',
      examples(
        ['mound run castle.txt --agents 6', 'Plan and build'],
        ['mound run plan.json --stay', 'Build a saved plan, and keep the world up to walk round it'],
        ['mound run castle.txt --state castle', 'The same command goes on after Ctrl-C or a power cut'],
        ['mound run castle.txt --agents 100 --simulate', 'A dry run, with no game'],
        ['MOUND_RCON_PASSWORD=… mound run castle.txt --server mc.example --origin 100,64,-20', 'On your own server'],
      ),
    )
    .action(async (file: string, flags: Omit<RunFlags, 'repairSync'>) => {
      // Before any I/O is awaited, or a signal that bin/mound.js has held back would be lost.
      const signal = interruption();
      // A repair's bots work far apart, so at a barrier they would mostly wait for actions that do not concern them.
      const repairSync = command.getOptionValueSource('sync') === 'default' ? 'dependencies' : flags.sync;
      await (await import('./building/main')).run(file, { ...flags, repairSync }, signal);
    });
}
