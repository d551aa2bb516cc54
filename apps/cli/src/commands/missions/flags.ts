// The flags that `mound run` shares with the role commands. Each can come from the environment: --step-ms is
// MOUND_STEP_MS.
import type { Address } from '@mound/minecraft/common';
import type { CoordinatorSettings, Simulation } from '@mound/mission/role-settings';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { positiveNumber, wholeNumber } from '../../command';

const A_WEEK = 604_800;
/** How long `mound run` plans under voxel rules by default. */
export const VOXEL_PLANNING_SECONDS = 5;

export function flag(syntax: string, description: string): Option {
  const option = new Option(syntax, description);
  return option.env(`MOUND_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export function addGroup(command: Command, heading: string, ...options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

export function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

/** HOST, HOST:PORT or [IPV6]:PORT. */
export function address(defaultPort: number): (text: string) => Address {
  return (text) => {
    const [, bracketed, plain, port = defaultPort] =
      /^(?:\[([\da-fA-F:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/.exec(text) ?? [];
    const host = bracketed ?? plain;
    if (host !== undefined && Number(port) <= 65_535) return { host, port: Number(port) };
    throw new InvalidArgumentError('It must be HOST or HOST:PORT.');
  };
}

export const patienceFlag = (): Option =>
  flag('--patience <seconds>', 'give up when NATS is away, or a build stands still, for this long')
    .argParser(positiveNumber)
    .default(120);

/** The choice goes into the environment, where this process and its children read it. */
export function addLogFormatFlag(command: Command): Command {
  const option = flag('--log-format <format>', 'log as plain text, or as JSON lines with a time, role and mission');
  return command.addOption(option.choices(['text', 'json']).default('text')).hook('preAction', () => {
    process.env[option.envVar!] = command.opts<{ logFormat: string }>().logFormat;
  });
}

export interface CoordinationFlags {
  readonly sync: 'barriers' | 'dependencies';
  readonly lease: number;
  readonly keep: number;
}

export function addCoordinationFlags(command: Command): Command {
  return addGroup(
    command,
    'Coordination:',
    flag('--sync <mode>', 'wait for every earlier action, or only for those on the same cells')
      .choices(['barriers', 'dependencies'])
      .default('barriers'),
    flag('--lease <seconds>', 'how long a silent process keeps its place').argParser(between(0.5, 3600)).default(10),
    flag('--keep <seconds>', "how long NATS keeps a mission's history after its end")
      .argParser(between(10, A_WEEK))
      .default(3600),
  );
}

export function coordinationOf(
  flags: CoordinationFlags,
): Pick<CoordinatorSettings, 'sync' | 'leaseSeconds' | 'keepSeconds'> {
  return {
    sync: flags.sync === 'barriers' ? 'BARRIERS' : 'DEPENDENCIES',
    leaseSeconds: flags.lease,
    keepSeconds: flags.keep,
  };
}

export interface SimulationFlags {
  readonly simulate?: boolean;
  readonly stepMs: number;
  readonly spread: number;
  readonly seed?: number;
}

export function addSimulationFlags(command: Command): Command {
  return addGroup(
    command,
    'Dry runs:',
    new Option('--simulate', 'no game: an action only takes a random time'),
    flag('--step-ms <ms>', 'the mean time of a simulated timestep').argParser(between(0, 60_000)).default(50),
    flag('--spread <sigma>', 'how uneven those times are: the σ of a log-normal law')
      .argParser(between(0, 3))
      .default(0.5),
  );
}

export function simulationOf({ simulate, stepMs, spread, seed = 0 }: SimulationFlags): Simulation | undefined {
  return simulate ? { stepMs, spread, seed } : undefined;
}

export const countFlag = (description: string): Option =>
  flag('--count <n>', description).argParser(wholeNumber(0, 10_000));
