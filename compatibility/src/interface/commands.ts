// The commands, their arguments and their flags, as `--help` lists them.
import type { Probe } from './facts';

export const probeCommands: Probe = async (workspace) => {
  const overview = await workspace.mound(['--help']).succeeds();
  const facts = flagsOf('mound', overview);
  for (const [, command] of overview.matchAll(/^ {2}([a-z][\w-]*)\S* \[options\]/gm)) {
    const help = await workspace.mound([command!, '--help']).succeeds();
    facts.push(...argumentsOf(command!, help), ...flagsOf(command!, help));
  }
  return facts;
};

function argumentsOf(command: string, help: string): string[] {
  const names = /^Usage: .*\[options\](.*)/.exec(help)![1]!.match(/\S+/g) ?? [];
  const required = names.filter((name) => name.startsWith('<')).length;
  const facts = [];
  for (let count = required; count <= names.length; count++) facts.push(`${command} accepts ${count} arguments`);
  if (names.at(-1)?.includes('...')) facts.push(`${command} accepts any number of further arguments`);
  return facts;
}

function flagsOf(command: string, help: string): string[] {
  const unwrapped = help.replace(/\n {3,}/g, ' ');
  const rows = unwrapped.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)(?: ([<[]\S+))?(.*)/gm);
  return [...rows].flatMap(([, short, flag, value, description = '']) => {
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1]!.match(/(?<=")[^", ]+(?=")/g) ?? [];
    const variable = /env: (\w+)/.exec(description)?.[1];
    // A default that is described in words may be reworded, so only numbers, quoted values and choices count.
    const [, quoted, word = ''] = /default: (?:"([^"]*)"|([\w.-]+)[,;)])/.exec(description) ?? [];
    const fallback = quoted ?? (/^[\d.]+$/.test(word) || choices.some((one) => one === word) ? word : undefined);
    return [
      `takes ${arityOf(value)}`,
      ...(short ? [`has the short form ${short}`] : []),
      ...choices.map((choice) => `accepts ${choice}`),
      ...(variable ? [`can be set by ${variable}`] : []),
      ...(fallback ? [`defaults to ${fallback}`] : []),
    ].map((fact) => `${command} ${flag} ${fact}`);
  });
}

function arityOf(placeholder: string | undefined): string {
  if (!placeholder) return 'no value';
  if (placeholder.includes('...')) return 'several values';
  return placeholder.startsWith('<') ? 'one value' : 'an optional value';
}
