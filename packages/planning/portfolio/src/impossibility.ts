// Proofs that a height map cannot be built. They hold for both of its rule sets and for every agent limit.
import { gridSize, isBorder, tallest, type Heights } from '@mound/model/core';

/** How many arrangements of heights the exhaustive proof may visit. */
const SEARCH_LIMIT = 200_000;

/** Why the structure cannot be built, if that can be proved. */
export function disprove(heights: Heights): string | undefined {
  return disproveByCounting(heights) ?? disproveByExit(heights) ?? disproveBySearch(heights);
}

/**
 * A column grows to height k > 1 only while another is exactly k − 1 high. So each level holds at least one column
 * fewer than the level below it could.
 */
export function disproveByCounting(heights: Heights): string | undefined {
  const { width, depth } = gridSize(heights);
  const room = Math.max(0, width - 2) * Math.max(0, depth - 2);
  const descending = heights
    .flat()
    .filter((height) => height > 0)
    .sort((a, b) => b - a);
  const rank = descending.findIndex((height, index) => index + height > room);
  if (rank < 0) return undefined;
  const height = descending[rank]!;
  const count = descending.findLastIndex((other) => other >= height) + 1;
  const subject = count === 1 ? `a column ${height} high needs` : `${count} columns ${height} or more high need`;
  return `with a ramp, ${subject} at least ${count + height - 1} columns inside the border, and the grid has ${room}`;
}

/**
 * The agent that does the last delivery or pick-up either stands on the border, and leaves a column beside it 0 or 1
 * high, or walks out over such a column afterwards.
 */
function disproveByExit(heights: Heights): string | undefined {
  const { width, depth } = gridSize(heights);
  const outermost = heights.flatMap((row, y) =>
    row.filter((_, x) => Math.min(x, y, width - 1 - x, depth - 1 - y) === 1),
  );
  if (outermost.length === 0 || outermost.some((height) => height <= 1)) return undefined;
  return 'every column beside the border is 2 or more high, so the last agent could not get down';
}

/**
 * Visits every arrangement of heights that can arise, if they are few enough. It lets a column change whenever a
 * neighbour is at the right level, whether or not an agent can get there.
 */
export function disproveBySearch(heights: Heights): string | undefined {
  const inner = heights.flatMap((row, y) => row.flatMap((_, x) => (isBorder(heights, x, y) ? [] : [{ x, y }])));
  const ceiling = tallest(heights);
  // An arrangement is one number, with a digit for each column.
  const base = ceiling + 1;
  if (2 ** inner.length > SEARCH_LIMIT || base ** inner.length > Number.MAX_SAFE_INTEGER) return undefined;
  const units = inner.map((_, index) => base ** index);
  const neighbours = inner.map((a) =>
    inner.flatMap((b, j) => (Math.abs(a.x - b.x) + Math.abs(a.y - b.y) === 1 ? [j] : [])),
  );
  const target = inner.reduce((sum, { x, y }, index) => sum + heights[y]![x]! * units[index]!, 0);

  const seen = new Set([0]);
  for (const state of seen) {
    if (seen.has(target) || seen.size > SEARCH_LIMIT) return undefined;
    const digits = units.map((unit) => Math.floor(state / unit) % base);
    digits.forEach((height, index) => {
      const beside = neighbours[index]!;
      const hasStand = (level: number): boolean =>
        (level === 0 && beside.length < 4) || beside.some((j) => digits[j] === level);
      if (height < ceiling && hasStand(height)) seen.add(state + units[index]!);
      if (height > 0 && hasStand(height - 1)) seen.add(state - units[index]!);
    });
  }
  return `it is none of the ${seen.size} shapes that agents can make on this grid`;
}
