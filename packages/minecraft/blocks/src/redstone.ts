// Keeps pistons from moving and TNT from going off. An observer that is placed after the block that it watches stays
// quiet. Of each other pair of a source and a machine that it can power, one is replaced.
import { FACE_NAMES, neighbour, sameCell, type Cell, type Face } from '@mound/model/core';
import { opposite } from './directions';
import { fillsCell } from './game-data';
import { cached, type Block, type Layout } from './layout';
import { supportsOf } from './supports';

const MACHINE = /^(?:tnt|(?:sticky_)?piston)$/;
/** Blocks that give power with nobody using them, or when a bot works nearby. */
const SOURCE = /^(?:redstone_block|redstone_(?:wall_)?torch|daylight_detector|observer|.*sculk_sensor|lever)$/;
const WIRING = /^(?:redstone_wire|repeater|comparator)$/;
/** Full cubes that pass no power on. */
const INSULATOR = /(?:glass|_leaves|^tnt|^observer|^redstone_block|^glowstone|^sea_lantern|^ice|^beacon|piston)$/;

export function disarmRedstone(layout: Layout): void {
  const machines = new Set(layout.named(MACHINE));
  if (machines.size === 0) return;
  const sources = layout
    .named(SOURCE)
    .filter(({ state }) => state.name !== 'lever' || state.properties.powered === 'true');
  if (sources.length === 0) return;
  const conducts = cached(
    (state: Block['state']) => !INSULATOR.test(state.name) && fillsCell(layout.game.collisionShapeOf(state)),
  );
  /** Power from one cell into the next. A piston ignores its front, and also answers to power for the cell above it. */
  const machinesAt = (from: Cell, cell: Cell): Block[] =>
    [layout.at(cell), layout.beside(cell, 'down')].filter((block): block is Block => {
      if (!block || !machines.has(block)) return false;
      if (!sameCell(block, cell)) return block.state.name !== 'tnt' && !sameCell(block, from);
      return block.state.name === 'tnt' || !sameCell(from, neighbour(block, block.state.properties.facing as Face));
    });
  const reachedFrom = (source: Block): Block[] => {
    const { name, properties } = source.state;
    const outputs = name === 'observer' ? [opposite(properties.facing as Face)] : FACE_NAMES;
    return outputs.flatMap((face) => {
      const cell = neighbour(source, face);
      const block = layout.at(cell);
      // An empty cell may hold scaffolding for a while.
      const onward = name !== 'redstone_block' && (!block || conducts(block.state)) ? FACE_NAMES : [];
      return [...machinesAt(source, cell), ...onward.flatMap((next) => machinesAt(cell, neighbour(cell, next)))];
    });
  };

  const quiet = quietObservers(layout);
  const pairs = new Map<Block, Set<Block>>();
  for (const source of [...sources, ...layout.named(WIRING)]) {
    const reached = reachedFrom(source);
    if (quiet.has(source)) {
      if (reached.length > 0) placeAfterWatched(layout, source);
      continue;
    }
    for (const machine of reached) {
      pairs.set(source, (pairs.get(source) ?? new Set<Block>()).add(machine));
      pairs.set(machine, (pairs.get(machine) ?? new Set<Block>()).add(source));
    }
  }
  for (const block of vertexCover(pairs)) {
    const { name } = block.state;
    // Glass bears what the block bore, and passes no power on.
    const glass = /^(?:tnt|redstone_block)$/.test(name) ? 'red_stained_glass' : 'gray_stained_glass';
    if (machines.has(block) || /^(?:observer|redstone_block)$/.test(name))
      layout.replace(block, glass, 'would act on the build');
    else layout.remove(block, 'would act on the build');
  }
}

/** Blocks whose states never change, on a site where no piston moves. */
const CONSTANT =
  /(?:piston|_slab|glass|terracotta|concrete|wool|planks|stone|bricks|^(?:slime|honey|redstone|quartz|iron)_block|^tnt)$/;

const watchedFace = ({ state }: Block): Face => state.properties.facing as Face;

/** The observers that watch a constant block, directly or through a chain of observers. */
function quietObservers(layout: Layout): Set<Block> {
  const watchesConstant = (observer: Block): boolean => {
    const watched = layout.stateBeside(observer, watchedFace(observer));
    return watched !== undefined && CONSTANT.test(watched.name) && !supportsOf(watched);
  };
  const quiet = new Set(layout.named(/^observer$/).filter(watchesConstant));
  for (const observer of quiet) {
    for (const face of FACE_NAMES) {
      const other = layout.beside(observer, face);
      if (other?.state.name === 'observer' && watchedFace(other) === opposite(face)) quiet.add(other);
    }
  }
  return quiet;
}

function placeAfterWatched(layout: Layout, first: Block): void {
  let block: Block | undefined = first;
  for (; block?.state.name === 'observer' && !block.needs; block = layout.beside(block, block.needs)) {
    block.needs = watchedFace(block);
  }
}

/** Few nodes that touch every edge: the neighbour of a leaf while there is one, which is optimal, and else any. */
function vertexCover<Node>(edges: Map<Node, Set<Node>>): Node[] {
  const cover: Node[] = [];
  const leaves = [...edges.keys()].filter((node) => edges.get(node)!.size === 1);
  const take = (node: Node): void => {
    cover.push(node);
    for (const other of edges.get(node)!) {
      edges.get(other)!.delete(node);
      if (edges.get(other)!.size === 1) leaves.push(other);
    }
    edges.get(node)!.clear();
  };
  for (const node of [...edges.keys()].sort((a, b) => edges.get(b)!.size - edges.get(a)!.size)) {
    while (leaves.length > 0) for (const other of edges.get(leaves.pop()!)!) take(other);
    if (edges.get(node)!.size > 0) take(node);
  }
  return cover;
}
