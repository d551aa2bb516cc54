import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { Operator, BuildSite, startServer } from '@mound/minecraft/operator';

/** One embedded server for a file's tests. Each call of `newSite` gives a place of its own. */
export function useServer(options = {}) {
  let sites = 0;
  const fixture = {
    newSite(layout = {}) {
      // Those of earlier tests, which never released their sites.
      fixture.operator.loaders.clear();
      const origin = { ...DEFAULT_ORIGIN, x: 160 * ++sites - 3, z: -3 };
      return new BuildSite(fixture.operator, { origin, width: 6, depth: 6, height: 3, agents: 4, ...layout });
    },
    setBlock({ layout: { origin } }, x, y, level, material) {
      return fixture.operator.expect(
        `setblock ${origin.x + x} ${origin.y + level} ${origin.z + y} ${material}`,
        /^Changed/,
      );
    },
  };
  beforeAll(async () => {
    fixture.server = await startServer(options);
    fixture.operator = await Operator.connect(fixture.server.rcon);
  });
  afterAll(async () => {
    fixture.operator.close();
    await fixture.server.stop();
  });
  return fixture;
}

/** For `compare` and `lay`: the columns of a height map, as `{ '1,2': ['stone'] }`. */
export const columns = (stacks) =>
  Object.entries(stacks).flatMap(([column, stack]) => stack.map((block, z) => siteBlock(`${column},${z}`, block)));

/** The same for any blocks, as `{ '1,2,0': 'stone' }`. A block may be a whole entry of a palette. */
export const cells = (blocks) => Object.entries(blocks).map(([cell, block]) => siteBlock(cell, block));

export function cellAt(text) {
  const [x, y, z] = text.split(',').map(Number);
  return { x, y, z };
}

const siteBlock = (cell, block) => ({ cell: cellAt(cell), entry: block.block ? block : { block } });

export async function eventually(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}
