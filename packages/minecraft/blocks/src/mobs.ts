// A head on a body of snow, iron, copper or soul sand comes alive, whichever way up the body lies.
import { FACE_NAMES, neighbour, type Cell } from '@mound/model/core';
import { opposite } from './directions';

export const HEADS = /^(?:carved_pumpkin|jack_o_lantern|wither_skeleton_.+)$/;
const COPPER = /^(?:waxed_)?(?:copper_block|(?:exposed|weathered|oxidized)_copper)$/;

/** `copperGolems` says whether the game's version has them. */
export function completesMob(head: Cell, nameAt: (cell: Cell) => string | undefined, copperGolems = true): boolean {
  const name = nameAt(head) ?? '';
  if (!HEADS.test(name)) return false;
  return FACE_NAMES.some((down) => {
    const chest = neighbour(head, down);
    const are = (material: RegExp, ...cells: Cell[]): boolean =>
      cells.every((cell) => material.test(nameAt(cell) ?? ''));
    const hasTrunk = (material: RegExp): boolean => are(material, chest, neighbour(chest, down));
    const hasArms = (material: RegExp): boolean =>
      hasTrunk(material) &&
      FACE_NAMES.some(
        (arm) =>
          arm !== down &&
          arm !== opposite(down) &&
          are(material, neighbour(chest, arm), neighbour(chest, opposite(arm))),
      );
    if (name.startsWith('wither_')) return hasArms(/^soul_(?:sand|soil)$/);
    return hasTrunk(/^snow_block$/) || hasArms(/^iron_block$/) || (copperGolems && are(COPPER, chest));
  });
}

/** A block like that head, which stays a block. */
export const harmlessHead = (name: string): string =>
  name.startsWith('wither_') ? name.replace('wither_', '') : 'pumpkin';
