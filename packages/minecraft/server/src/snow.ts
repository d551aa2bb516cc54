// Snowfall in a cold biome, far heavier than the game's. As there, it settles unless a game rule forbids it.
import { beyond, WORLD, type Position } from '@mound/minecraft/common';
import { AIR, defaultState } from './blocks/states';
import { canSurvive } from './blocks/survival';
import type { Game } from './game';

const FALL = { everyMs: 200, columnsPerChunk: 16 };

export function letItSnow(game: Game): void {
  const { level } = game;
  const snow = defaultState('snow');
  const within = (chunk: number): number => 16 * chunk + Math.floor(16 * Math.random());
  setInterval(() => {
    if (game.snowHeight === 0) return;
    for (const [key] of game.valuesUnder('forced')) {
      const [x, z] = key.split(',').map(Number) as [number, number];
      for (let count = 0; count < FALL.columnsPerChunk; count++) {
        let at: Position = { x: within(x), y: WORLD.top, z: within(z) };
        while (at.y > WORLD.bottom && level.get(beyond(at, 'down')) === AIR) at = beyond(at, 'down');
        if (level.get(at) === AIR && canSurvive(level, at, snow)) level.set(at, snow);
      }
    }
    game.settle();
  }, FALL.everyMs);
}
