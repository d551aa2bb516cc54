// The flags that say how to reach NATS, for every command that does. No flag takes a secret, since other users of a
// machine can read a command line.
import type { NatsOptions } from '@mound/mission/bus';
import { Option, type Command } from 'commander';

export interface NatsFlags {
  readonly nats?: string;
  readonly natsCreds?: string;
  readonly natsCa?: string;
  readonly natsCert?: string;
  readonly natsKey?: string;
  readonly natsDomain?: string;
}

const LOCAL_NATS = 'nats://127.0.0.1:4222';

/** `otherwise` says what happens without `--nats`. */
export function addNatsFlags(command: Command, otherwise = LOCAL_NATS): Command {
  const options = [
    new Option('--nats <url>', `the NATS server, or several with commas between (default: ${otherwise})`).env(
      'MOUND_NATS',
    ),
    new Option('--nats-creds <file>', 'a NATS credentials file').env('MOUND_NATS_CREDS'),
    new Option('--nats-ca <file>', "the authority that signed the server's certificate").env('MOUND_NATS_CA'),
    new Option('--nats-cert <file>', 'a client certificate').env('MOUND_NATS_CERT'),
    new Option('--nats-key <file>', "the client certificate's key").env('MOUND_NATS_KEY'),
    new Option('--nats-domain <name>', "the JetStream domain that keeps missions (default: the server's own)").env(
      'MOUND_NATS_DOMAIN',
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup('NATS:'));
  return command.addHelpText(
    'after',
    '\nSecrets come from the environment: MOUND_NATS_TOKEN, or MOUND_NATS_USER and MOUND_NATS_PASSWORD.',
  );
}

export function natsOptionsOf(flags: NatsFlags): NatsOptions {
  const { MOUND_NATS_TOKEN, MOUND_NATS_USER, MOUND_NATS_PASSWORD } = process.env;
  // A URL may hold a secret all the same. A new title overwrites the command line that others see.
  if (process.argv.some((argument) => argument.includes('@') && argument.endsWith(flags.nats ?? '\0'))) {
    process.title = `mound ${process.argv[2]}`;
  }
  return {
    url: flags.nats ?? LOCAL_NATS,
    token: MOUND_NATS_TOKEN || undefined,
    user: MOUND_NATS_USER || undefined,
    password: MOUND_NATS_PASSWORD || undefined,
    creds: flags.natsCreds,
    ca: flags.natsCa,
    cert: flags.natsCert,
    key: flags.natsKey,
    domain: flags.natsDomain || undefined,
  };
}
