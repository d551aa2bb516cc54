// The commands that `mound run` prints for the user to copy. None holds a secret.
import type { RunFlags } from '../flag-types';
import type { State } from './state';

function quoted(word: string): string {
  if (/^[\w%+,./:=@-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}

const commandLine = (words: readonly string[]): string => ['mound', ...words.map(quoted)].join(' ');

/** This run's own command, with what a later run needs to find the build. */
export function continueCommand(flags: RunFlags, { folder, record }: State): string {
  const given = process.argv.slice(2);
  const bare = flags.nats?.replace(/(^|,|\/\/)[^,/]*@/g, '$1');
  const words = given.map((word) => (flags.nats && bare ? word.replace(flags.nats, () => bare) : word));
  const isGiven = (flag: string): boolean => given.some((word) => word.split('=')[0] === flag);
  const [flag, value] = folder ? ['--state', folder] : ['--mission', record.mission];
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return commandLine(isGiven(flag) ? words : words.toSpliced(end, 0, flag, value));
}

/** A command that reaches the run's mission. `address` has no credentials. */
export function missionCommand(verb: string, flags: RunFlags, address: string, mission: string): string {
  const { natsCreds: creds, natsCa: ca, natsCert: cert, natsKey: key, natsDomain: domain } = flags;
  const given = Object.entries(flags.nats ? { creds, ca, cert, key, domain } : {});
  const access = given.flatMap(([name, value]) => (value ? [`--nats-${name}`, value] : []));
  return commandLine([verb, '--nats', address, ...access, '--mission', mission]);
}
