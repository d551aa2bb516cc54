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
