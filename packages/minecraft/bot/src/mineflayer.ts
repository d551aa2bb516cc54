// Loads mineflayer without two parts that an offline bot never runs, and that cost a fifth of its start: the Microsoft
// login, and the schema validator for protocols. Each is loaded after all if anything reaches for it.
import { createRequire, Module } from 'node:module';
import type * as Protocol from 'minecraft-protocol';
import type * as Mineflayer from 'mineflayer';

const load = createRequire(__filename);

function defer(from: NodeJS.Require, name: string): void {
  const path = from.resolve(name);
  if (load.cache[path]) return;
  const standIn = new Module(path);
  const real = (): new (...values: unknown[]) => object => {
    if (load.cache[path] === standIn) delete load.cache[path];
    return load(path) as ReturnType<typeof real>;
  };
  standIn.loaded = true;
  standIn.exports = new Proxy(class {}, {
    get: (_, key): unknown => Reflect.get(real(), key),
    construct: (_, values: unknown[]) => new (real())(...values),
  });
  load.cache[path] = standIn;
}

const inProtocol = createRequire(createRequire(load.resolve('mineflayer')).resolve('minecraft-protocol'));
defer(inProtocol, './client/microsoftAuth');
defer(createRequire(inProtocol.resolve('protodef')), 'protodef-validator');

export const { createBot } = load('mineflayer') as typeof Mineflayer;
export const { ping } = inProtocol('minecraft-protocol') as typeof Protocol;
