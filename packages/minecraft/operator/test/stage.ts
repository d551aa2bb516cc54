import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { Operator, Site, startServer } from '@mound/minecraft/operator';

/** One embedded server for a file's tests. Each call of `newSite` gives a place of its own. */
export function useServer(options = {}) {
  let sites = 0;
  const stage = {
    newSite(layout = {}) {
      const origin = { ...DEFAULT_ORIGIN, x: 160 * ++sites - 3, z: -3 };
      return new Site(stage.operator, { origin, width: 6, depth: 6, height: 3, agents: 4, ...layout });
    },
    setBlock({ layout: { origin } }, x, y, level, material) {
      return stage.operator.expect(
        `setblock ${origin.x + x} ${origin.y + level} ${origin.z + y} ${material}`,
        /^Changed/,
      );
    },
  };
  beforeAll(async () => {
    stage.server = await startServer(options);
    stage.operator = await Operator.connect(stage.server.rcon);
  });
  afterAll(async () => {
    stage.operator.close();
    await stage.server.stop();
  });
  return stage;
}

/** For `compare` and `lay`: `{ '1,2': ['stone'] }`. */
export const columns = (stacks) => (x, y) => stacks[`${x},${y}`] ?? [];

export async function eventually(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}
