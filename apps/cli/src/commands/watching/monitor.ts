import type { Address } from '@mound/minecraft/common';
import type { MetricsSettings } from '@mound/mission/role-settings';
import type { State } from '@mound/mission/protocol';
import type { MonitorSettings } from '@mound/viewing/recording';
import { Option, type Command } from 'commander';
import { examples } from '../../command';
import { addNatsFlags, natsOptionsOf, type NatsFlags } from '../../nats';
import { addLogFormatFlag, address, flag, patienceFlag } from '../missions/flags';

interface Flags extends NatsFlags, MetricsSettings, Pick<MonitorSettings, 'mission' | 'stay' | 'json' | 'record'> {
  readonly patience: number;
}

const METRICS_PORT = 9464;

/** A bare port means loopback. */
const metricsAddress = (text: string): Address => address(METRICS_PORT)(text.replace(/^:?(?=\d+$)/, '127.0.0.1:'));

export function addMonitor(program: Command): void {
  const command = program
    .command('monitor')
    .summary('follow a mission in the terminal, or record it')
    .description('Shows a mission until it ends. Exits with 1 if it failed or was aborted.')
    .addOption(flag('--mission <name>', 'which mission (default: the newest under way, or else the next)'))
    .addOption(new Option('--stay', 'after a mission, go on to the next').conflicts('record'))
    .option('--json', 'print each event as a line of JSON')
    .option('--record <file>', 'save the mission from its start, for mound viewer to replay')
    .addOption(
      flag('--metrics <host:port>', 'serve Prometheus metrics at /metrics; a bare port means loopback').argParser(
        metricsAddress,
      ),
    )
    .addOption(patienceFlag());
  addNatsFlags(addLogFormatFlag(command))
    .addHelpText(
      'after',
      examples(
        ['mound monitor --nats nats://hub:4222', 'Progress, agents and stragglers'],
        ['mound monitor --mission castle --record castle.jsonl', 'Record, also after the end'],
        ['mound monitor --stay --metrics 9464', 'For Prometheus, one mission after another'],
        [`mound monitor --json | jq 'select(.type == "notice")'`, 'Only faults and recoveries'],
      ),
    )
    .action(monitor);
}

async function monitor(flags: Flags): Promise<void> {
  const { mission, stay, json, record, metrics, patience } = flags;
  const settings: MonitorSettings & MetricsSettings = {
    nats: natsOptionsOf(flags),
    mission,
    stay,
    json,
    record,
    metrics,
    patienceSeconds: patience,
  };
  const onMessage = (end: State): void => {
    if (end !== 'BUILT' && !stay) process.exitCode = 1;
  };
  await (await import('./run-role')).runRole('monitor', settings, { untilInterrupted: true, onMessage });
}
