// The registries and tags that a client gets before it enters the world.
import { GAME_VERSIONS, gameVersion } from '@mound/minecraft/common';
import { data } from './data';
import { version } from './version';

interface Registry {
  readonly id: string;
  readonly entries: readonly { readonly key: string }[];
}

const { dimensionCodec } = data.loginPacket as unknown as { dimensionCodec: Record<string, Registry> };

export const REGISTRIES = Object.values(dimensionCodec);

/** The game's own data, which a client may say that it has. */
export const CORE_PACKS = GAME_VERSIONS.filter(({ protocol }) => protocol === version.protocol).map(({ name }) => ({
  namespace: 'minecraft',
  id: 'core',
  version: name,
}));

/** For some versions minecraft-data has the registries of an older one. The game's client needs these entries too. */
const REQUIRED: readonly (readonly [since: string, registry: string, entry: string])[] = [
  ['1.21.2', 'damage_type', 'ender_pearl'],
  ['1.21.2', 'damage_type', 'mace_smash'],
  ['1.21.5', 'cat_variant', 'black'],
  ['1.21.5', 'chicken_variant', 'temperate'],
  ['1.21.5', 'cow_variant', 'temperate'],
  ['1.21.5', 'frog_variant', 'temperate'],
  ['1.21.5', 'pig_variant', 'temperate'],
  ['1.21.5', 'wolf_sound_variant', 'classic'],
];

/** For a client that has the game's own data: it reads each entry from there, in the form of its own version. */
export function registriesByName(): Registry[] {
  const keys = new Map(REGISTRIES.map(({ id, entries }) => [id, new Set(entries.map(({ key }) => key))]));
  for (const [since, registry, entry] of REQUIRED) {
    const id = `minecraft:${registry}`;
    if (version.protocol >= gameVersion(since).protocol)
      keys.set(id, (keys.get(id) ?? new Set()).add(`minecraft:${entry}`));
  }
  return [...keys].map(([id, names]) => ({ id, entries: [...names].map((key) => ({ key })) }));
}

const PATTERNS = 'bordure_indented creeper field_masoned flow flower globe guster mojang piglin skull'.split(' ');
/** Those that the game's own items name. */
const ITEMS_TAGS = ['is_fire', 'is_explosion', 'bypasses_shield', ...PATTERNS.map((name) => `pattern_item/${name}`)];
const BUILT_IN = ['block', 'item', 'entity_type'].map((name) => `minecraft:${name}`);

const named = new Set([...ITEMS_TAGS, ...(JSON.stringify(REGISTRIES).match(/(?<="#minecraft:)[\w/]+/g) ?? [])]);
const tags = [...named].map((name) => ({ tagName: `minecraft:${name}`, entries: [] }));

/**
 * From 1.21.2 on, the game's client refuses a registry that names a tag which it was not sent. A spectator needs the
 * members of none, and the data does not say which registry a tag is of, so each registry gets all of them, empty.
 */
export const TAGS = [...BUILT_IN, ...REGISTRIES.map(({ id }) => id)].map((tagType) => ({ tagType, tags }));
