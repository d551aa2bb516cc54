// Matches the halves of doors, beds, tall plants and double chests.
import { neighbour, type Face } from '@mound/model/core';
import { opposite, SIDES, turned } from './directions';
import { isSecondHalf, spansOf } from './halves';
import { cached, type Block, type Layout } from './layout';

const SECOND = { half: 'upper', part: 'head' };
const FIRST = { half: 'lower', part: 'foot' };

/**
 * Links each second half to its first. A lone half is completed if the other cell is free, and else left out. Before
 * 1.13 (`old`), only a door's upper half held its hinge, and only a plant's lower half its kind.
 */
export function pairHalves(layout: Layout, old: boolean): void {
  const spans = cached(spansOf);
  const halves = [...layout.blocks()].filter(({ state }) => spans(state)).sort((a, b) => a.z - b.z);
  for (const block of halves) inferSecondHalf(layout, block);
  const complete = (block: Block, face: Face, which: typeof FIRST): Block | undefined => {
    const cell = neighbour(block, face);
    if (cell.z < 0 || layout.at(cell)) return void layout.remove(block, 'half is missing');
    const other = { ...block, ...cell };
    layout.setProperties(other, which);
    layout.add(other);
    return other;
  };
  const fits = (first: Block, second: Block): boolean =>
    !second.first &&
    isSecondHalf(second.state) &&
    spans(second.state) === spans(first.state) &&
    (second.state.name === first.state.name || (old && !/_door$/.test(first.state.name + second.state.name)));

  for (const first of halves.filter(({ state }) => !isSecondHalf(state))) {
    const face = spans(first.state)!;
    const drawn = layout.beside(first, face);
    const second = drawn && fits(first, drawn) ? drawn : complete(first, face, SECOND);
    if (!second) continue;
    if (old) layout.setProperties(first, { hinge: second.state.properties.hinge ?? '' });
    second.first = first;
    second.state = first.state;
    layout.setProperties(second, SECOND);
  }
  for (const second of halves.filter(({ state, first }) => isSecondHalf(state) && !first)) {
    second.first = complete(second, opposite(spans(second.state)!), FIRST);
  }
}

/** Files that state no properties have two first halves: one door on another, or two feet of a bed side by side. */
function inferSecondHalf(layout: Layout, first: Block): void {
  if (isSecondHalf(first.state)) return;
  const { name } = first.state;
  const isBed = name.endsWith('_bed');
  if (isBed && !first.isBare) return;
  for (const face of isBed ? SIDES : (['up'] as const)) {
    const other = layout.beside(first, face);
    if (other?.state.name !== name || isSecondHalf(other.state) || (isBed && !other.isBare)) continue;
    if (isBed) layout.setProperties(first, { facing: face });
    first.isBare = other.isBare = false;
    other.state = first.state;
    return layout.setProperties(other, SECOND);
  }
}

/** Half a double chest becomes a single one. Before 1.13 (`old`), chests that stood side by side were always joined. */
export function pairChests(layout: Layout, old: boolean): void {
  const chests = layout.named(/^(?:trapped_|.*copper_)?chest$/);
  const partner = (chest: Block, side: string, type: string): Block | undefined => {
    const { name, properties } = chest.state;
    const other = layout.beside(chest, turned(properties.facing as Face, side === 'left' ? 1 : -1));
    const matches = other?.state.name === name && other.state.properties.facing === properties.facing;
    return matches && other.state.properties.type === type ? other : undefined;
  };
  for (const chest of chests) {
    const { type } = chest.state.properties;
    if (type !== 'single') {
      if (!partner(chest, type!, type === 'left' ? 'right' : 'left')) layout.setProperties(chest, { type: 'single' });
      continue;
    }
    const other = old ? partner(chest, 'left', 'single') : undefined;
    if (!other) continue;
    layout.setProperties(chest, { type: 'left' });
    layout.setProperties(other, { type: 'right' });
  }
}
