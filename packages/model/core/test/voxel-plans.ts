// Small voxel plans in shorthand, on a 9 × 9 grid.
import { FACE_NAMES, measure, PROFILES, SCAFFOLDING } from '@mound/model/core';

const BLOCKS = {
  S: { block: 'stone' },
  P: { block: 'oak_planks' },
  F: { block: 'oak_fence', fixture: true },
  T: { block: 'torch', fixture: true, needs: 'down' },
  D: { block: 'oak_door[facing=south]', fixture: true, needs: 'down', spans: 'up' },
  B: { block: 'red_bed[facing=east]', fixture: true, spans: 'east' },
};

/** The palette's index for a letter of `BLOCKS`. `#` is scaffolding. */
export const kind = (letter) => (letter === '#' ? SCAFFOLDING : Object.keys(BLOCKS).indexOf(letter));

/** `S110 #120` is stone at (1, 1, 0) and scaffolding at (1, 2, 0). */
const blocksOf = (text) => (text.match(/\S+/g) ?? []).map(([letter, x, y, z]) => [+x, +y, +z, kind(letter)]);

/** `fixed` blocks stand at the start and at the end, `initial` ones only at the start, `target` ones only at the end. */
export function voxelInstance({ fixed = '', initial = '', target = '', durations = {}, ...others } = {}) {
  return {
    rules: 'voxel',
    maxAgents: 4,
    capacity: 64,
    durations: { ...PROFILES.unit, ...durations },
    size: [9, 9],
    palette: Object.values(BLOCKS),
    target: blocksOf(`${fixed} ${target}`),
    initial: blocksOf(`${fixed} ${initial}`),
    ...others,
  };
}

function actionOf([letter, x, y, last, face = 'd']) {
  const cell = { x: +x, y: +y, z: +last };
  if (letter === 'w' || letter === 'l') return { type: letter === 'w' ? 'wait' : 'leave' };
  if (letter === 'e') return { type: 'enter', x: +x, y: +y, carrying: +last };
  if (letter === 'm' || letter === 'p') return { type: letter === 'm' ? 'move' : 'pick_up', ...cell };
  const against = FACE_NAMES.find((name) => name.startsWith(face));
  return { type: 'deliver', ...cell, against, ...(letter !== '#' && { block: kind(letter) }) };
}

/**
 * One script for each agent. `e013` enters (0, 1) with 3 blocks, `m110` moves to (1, 1, 0), `p110` picks up there, `w`
 * waits and `l` leaves. `S110` delivers stone against the cell below, and `S110w` against the one to the west. Each
 * takes one timestep, or the number after a colon; `.` is a timestep with no action.
 */
export function voxelPlan(site, ...scripts) {
  const agents = scripts.map((script) => {
    let end = 0;
    const actions = script.split(' ').flatMap((word) => {
      const [action, length = 1] = word.split(':');
      const start = end;
      end += Number(length);
      return action === '.' ? [] : { ...actionOf(action), start, end };
    });
    return { actions };
  });
  const { makespan, sumOfCosts } = measure(agents);
  return { version: 2, instance: voxelInstance(site), status: 'feasible', makespan, sumOfCosts, agents };
}
