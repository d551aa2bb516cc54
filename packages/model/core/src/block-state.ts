// Minecraft's notation for a block with its properties: `oak_stairs[facing=east,half=top]`.

export interface BlockState {
  /** Without a namespace. */
  readonly name: string;
  readonly properties: Readonly<Record<string, string>>;
}

const WORD = '[a-z0-9_]{1,64}';
const NOTATION = new RegExp(`^(?:minecraft:)?(${WORD})(?:\\[(${WORD}=${WORD}(?:,${WORD}=${WORD}){0,15})\\])?$`);

/** Such text may go into a game command: it holds nothing but identifiers. */
export function isBlockState(text: unknown): text is string {
  return typeof text === 'string' && NOTATION.test(text);
}

/** The text must pass `isBlockState`, as every block of a checked instance does. */
export function parseBlockState(text: string): BlockState {
  const [, name, list] = NOTATION.exec(text)!;
  const pairs = list?.split(',').map((pair) => pair.split('=') as [string, string]);
  return { name: name!, properties: Object.fromEntries(pairs ?? []) };
}

/** Properties are sorted, so that equal states give equal text. */
export function formatBlockState({ name, properties }: BlockState): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${value}`);
  return pairs.length === 0 ? name : `${name}[${pairs.sort().join(',')}]`;
}
