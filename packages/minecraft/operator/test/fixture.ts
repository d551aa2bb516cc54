import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import { Operator, BuildSite, startServer } from '@mound/minecraft/operator';

/** One embedded server for a file's tests. Each call of `newSite` gives a place of its own. */
export function useServer(options = {}) {
  let sites = 0;
  const fixture = {
    newSite(layout = {}) {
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

/** For `compare` and `lay`: `{ '1,2': ['stone'] }`. */
export const columns = (stacks) => (x, y) => stacks[`${x},${y}`] ?? [];

export async function eventually(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}
