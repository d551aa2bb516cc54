import { FACES, parseBlockState, SCAFFOLD_MATERIAL, type BlockState, type PaletteEntry } from '@mound/model/core';
import { blockOf, contentOf, isSecondCell, type CellGrid } from '@mound/viewing/playback';
import { COLOURS } from '../colours';
import { familyOf, joinsOf, type Family } from './joins';
import { modelOf, type Model } from './model';
import { darker } from './paints';

interface Kind {
  readonly id: number;
  readonly family: Family | undefined;
  /** The ids of its joined models, by their joins. */
  readonly joined: Map<string, number>;
}

/** The models of one palette, each made when it is first needed. Id 0 is air. */
export class ModelLibrary {
  readonly models: (Model | undefined)[] = [undefined];
  private readonly kinds: (Kind | undefined)[] = [];

  constructor(private readonly palette: readonly PaletteEntry[]) {}

  /** The models of a block on its own, one for each of its cells, with their offsets from the first. */
  loose(block: number): [model: Model, x: number, y: number, z: number][] {
    const spans = this.palette[block]?.spans;
    const part = (index: number): Model => this.models[this.kindOf(contentOf(block, index)).id]!;
    const first: [Model, number, number, number] = [part(0), 0, 0, 0];
    return spans ? [first, [part(1), FACES[spans].x, FACES[spans].y, FACES[spans].z]] : [first];
  }

  /** The id of the model for a cell, joined to its neighbours. */
  idAt(cells: CellGrid, x: number, y: number, z: number): number {
    const content = cells.get(x, y, z);
    if (content === 0) return 0;
    const { id, family, joined } = this.kindOf(content);
    if (!family) return id;
    const { state } = this.models[id]!;
    const joins = joinsOf(family, state, (face) => {
      const other = cells.get(x + FACES[face].x, y + FACES[face].y, z + FACES[face].z);
      return other === 0 ? undefined : this.models[this.kindOf(other).id];
    });
    const key = Object.values(joins).join();
    if (!joined.has(key))
      joined.set(key, this.add(modelOf({ ...state, properties: { ...state.properties, ...joins } })));
    return joined.get(key)!;
  }

  private kindOf(content: number): Kind {
    return (this.kinds[content] ??= this.createKind(content));
  }

  private createKind(content: number): Kind {
    const entry = this.palette[blockOf(content)];
    const first = parseBlockState(entry?.block ?? SCAFFOLD_MATERIAL);
    const state = entry?.spans ? halfOf(first, entry, isSecondCell(content)) : first;
    const model = entry
      ? modelOf(state)
      : modelOf(state, { colour: darker(COLOURS.scaffolding, 0.1), pattern: 'stripes' });
    return { id: this.add(model), family: familyOf(state.name), joined: new Map() };
  }

  private add(model: Model): number {
    return this.models.push(model) - 1;
  }
}

/** The state of one cell of a door, a tall plant or a bed. A bed faces from its foot to its head. */
function halfOf({ name, properties }: BlockState, { spans }: PaletteEntry, isSecond: boolean): BlockState {
  if (spans === 'up' || spans === 'down') {
    return { name, properties: { ...properties, half: isSecond === (spans === 'up') ? 'upper' : 'lower' } };
  }
  const { facing = spans! } = properties;
  return { name, properties: { ...properties, facing, part: isSecond === (spans === facing) ? 'head' : 'foot' } };
}
