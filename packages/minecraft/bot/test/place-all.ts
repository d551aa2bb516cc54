// Sends the clicks that a bot would make straight through the embedded server's rules, with no network and no walking.
import './newest-version';
import { blockOf, beyond, countsAs, DEFAULT_ORIGIN, DIRECTIONS, namesOfBlock } from '@mound/minecraft/common';
import { formatBlockState, SCAFFOLD_MATERIAL } from '@mound/model/core';
import { expectedBlocks } from '../../operator/src/expected';
import { useItemOn } from '../../server/src/blocks/interaction';
import { Level } from '../../server/src/blocks/level';
import { AIR, defaultState } from '../../server/src/blocks/states';
import { data as game } from '../../server/src/data';
import { clickFor, needsTilling } from '../src/click';
import { blockItem } from '../src/inventory';

const FLOOR = defaultState('smooth_stone');

/**
 * Builds a structure in a random order that respects `needs`. The other blocks are placed against a random neighbour,
 * which is scaffolding if it is not there. Returns the blocks that the read-back would not accept, and how many the
 * game has turned into another block that it does accept.
 */
export function placeAll({ palette, target, width, depth }, random) {
  const level = new Level();
  const origin = DEFAULT_ORIGIN;
  for (let n = 0; n < width * depth; n++)
    level.set(blockOf(origin, { x: n % width, y: Math.floor(n / width), z: -1 }), FLOOR);
  const blocks = target.map(([x, y, z, block]) => ({ cell: { x, y, z }, entry: palette[block] }));
  const keyOf = ({ x, y, z }) => `${x} ${y} ${z}`;
  const waiting = new Map();
  for (const { cell, entry } of blocks) {
    const at = blockOf(origin, cell);
    const block = { at, entry, rank: random(2 ** 30) };
    for (const filled of entry.spans ? [at, beyond(at, entry.spans)] : [at]) waiting.set(keyOf(filled), block);
  }

  const build = (block) => {
    if (!block || block.begun) return;
    block.begun = true;
    const { at, entry } = block;
    if (entry.needs) build(waiting.get(keyOf(beyond(at, entry.needs))));
    const faces = DIRECTIONS.filter((face) => face !== entry.spans);
    const against = entry.needs ?? faces[random(faces.length)];
    const strut = !entry.needs && level.get(beyond(at, against)) === AIR && beyond(at, against);
    if (strut) level.set(strut, defaultState(SCAFFOLD_MATERIAL));
    const { id, state } = blockItem(game, entry.block);
    const eyes = { x: at.x + random(7) - 2.5, y: at.y + random(5) - 1.38, z: at.z + random(7) - 2.5 };
    const placement = { state, at, against, support: level.get(beyond(at, against)), eyes };
    const click = clickFor(placement);
    const headYaw = click.needsHeadTurned ? click.yaw : random(360);
    const item = { name: game.items[id].name, properties: state.properties };
    const items = needsTilling(placement) ? [{ name: 'iron_hoe' }, item] : [item];
    for (const item of items) useItemOn(level, { ...click, headYaw, sneaking: true, item }, []);
    level.runScheduled();
    if (strut) level.set(strut, AIR);
    level.runScheduled();
  };
  [...waiting.values()].sort((a, b) => a.rank - b.rank).forEach(build);

  const found = expectedBlocks(origin, blocks).map((expected) => ({ ...expected, state: level.get(expected.at) }));
  const isAccepted = ({ state, accepted }) =>
    accepted.some(
      ({ name, properties }) =>
        namesOfBlock(name).includes(state.name) &&
        Object.entries(properties).every(([key, value]) => state.properties[key] === value),
    );
  const strays = level
    .takeChanges()
    .filter((at) => at.y >= origin.y && !waiting.has(keyOf(at)) && level.get(at) !== AIR);
  return {
    wrong: [
      ...found
        .filter((block) => !isAccepted(block) || !countsAs(block.state, block.block))
        .map(({ at, block, needs, state }) => ({
          expected: block,
          found: formatBlockState(state),
          ...(needs && { support: formatBlockState(level.get(beyond(at, needs))) }),
        })),
      ...strays.map((at) => ({ expected: 'air', found: formatBlockState(level.get(at)) })),
    ],
    turned: found.filter((block) => isAccepted(block) && block.state.name !== block.accepted[0].name).length,
  };
}
