import { showValue } from './messages';

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number, or text that spells one: `2`, `2.0`, `2,0`, `2.000e+00`. Anything else gives NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const text = typeof value === 'string' ? value.trim() : '';
  return DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** As `toNumber`, and also `1/2`. */
export function toRatio(value: unknown): number {
  if (typeof value !== 'string' || !value.includes('/')) return toNumber(value);
  const parts = value.split('/', 3).map(toNumber);
  return parts.length === 2 ? parts[0]! / parts[1]! : NaN;
}

/** The height that a cell spells, where an empty cell or a dot is 0. `refuse` is given the reason why it is none. */
export function toHeight(cell: unknown, refuse: (why: string) => never): number {
  if (cell === '' || cell === '.' || cell === null) return 0;
  const height = toNumber(cell);
  if (!Number.isFinite(height)) refuse(`${showValue(cell)} is no number, and so no height`);
  if (height < 0) refuse(`the height ${height} is negative`);
  if (!Number.isInteger(height)) refuse(`the height ${height} is fractional: heights are whole numbers of blocks`);
  return Math.abs(height);
}
