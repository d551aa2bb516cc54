import minecraftData from 'minecraft-data';
import { version } from './version';

export const data = minecraftData(version.data);

/** One of the game's own messages, in English, as a vanilla server's console gives it. */
export function translate(key: string, ...values: (string | number)[]): string {
  return data.language[key]!.replace(/%s/g, () => String(values.shift()));
}

/** Looks a name up, with or without its namespace. */
export function lookUp<T>(table: Record<string, T>, id: string): T | undefined {
  const name = id.replace(/^minecraft:/, '');
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
