// The releases of Minecraft Java Edition that Mound works with.
import { InputError } from '@mound/model/core';

export interface GameVersion {
  /** As the game's launcher shows it. */
  readonly name: string;
  /** Releases with the same number can play together, and have the same blocks. */
  readonly protocol: number;
  /** The release under which minecraft-data and mineflayer know that protocol. */
  readonly data: string;
}

/** Oldest first. */
export const GAME_VERSIONS: readonly GameVersion[] = [
  { name: '1.21.1', protocol: 767, data: '1.21.1' },
  { name: '1.21.2', protocol: 768, data: '1.21.3' },
  { name: '1.21.3', protocol: 768, data: '1.21.3' },
  { name: '1.21.4', protocol: 769, data: '1.21.4' },
  { name: '1.21.5', protocol: 770, data: '1.21.5' },
  { name: '1.21.6', protocol: 771, data: '1.21.6' },
  { name: '1.21.7', protocol: 772, data: '1.21.8' },
  { name: '1.21.8', protocol: 772, data: '1.21.8' },
  { name: '1.21.9', protocol: 773, data: '1.21.9' },
  { name: '1.21.10', protocol: 773, data: '1.21.9' },
  { name: '1.21.11', protocol: 774, data: '1.21.11' },
  { name: '26.1', protocol: 775, data: '26.1' },
  { name: '26.1.1', protocol: 775, data: '26.1' },
  { name: '26.1.2', protocol: 775, data: '26.1' },
];

/** The embedded server's version, unless another is chosen. */
export const GAME_VERSION = GAME_VERSIONS[0]!.name;
export const NEWEST_VERSION = GAME_VERSIONS.at(-1)!;
/** For messages. */
export const VERSION_RANGE = `${GAME_VERSION} to ${NEWEST_VERSION.name}`;

export function gameVersion(name: string): GameVersion {
  const version = GAME_VERSIONS.find((known) => known.name === name);
  if (version) return version;
  throw new InputError(`${JSON.stringify(name)} is none of Mound's Minecraft versions, ${VERSION_RANGE}`);
}

/** The first protocol with each change that matters to Mound. */
export const SINCE = {
  /** A client tells when it has loaded the world, and cannot act before. */
  playerLoaded: 769,
  /** The components of a creative slot's item come as bytes with a length. */
  untrustedSlots: 770,
  /** Sneaking is one of the keys in `player_input`, and no longer an `entity_action`. */
  sneakAsInput: 771,
  copperGolem: 773,
  /** Game rules have names such as `random_tick_speed`. */
  renamedGameRules: 774,
} as const;

/**
 * The version that a server's answer to the server list stands for. Throws if Mound does not support it. The name counts
 * first, since a server that translates for other clients answers with the protocol that it was asked in.
 */
export function versionOfStatus(where: string, { name, protocol }: { name: string; protocol: number }): GameVersion {
  const named = /^(?:\w+ )?([\d.]+)$/.exec(name)?.[1];
  const version =
    GAME_VERSIONS.find((known) => known.name === named) ?? GAME_VERSIONS.find((known) => known.protocol === protocol);
  if (version) return version;
  throw new InputError(
    `the server at ${where} runs Minecraft ${JSON.stringify(name)}, and Mound needs a version from ${VERSION_RANGE}`,
  );
}

/** Blocks that the game renamed between those versions. Mound's files keep the first name. */
const RENAMED_BLOCKS = [['chain', 'iron_chain']];

/** All names that a block or its item has in those versions, with the one in Mound's files first. */
export function namesOfBlock(name: string): readonly string[] {
  return RENAMED_BLOCKS.find((names) => names.includes(name)) ?? [name];
}
