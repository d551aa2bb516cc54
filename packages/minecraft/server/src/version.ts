// The one version of the game that this process speaks.
import { GAME_VERSION, gameVersion, type GameVersion } from '@mound/minecraft/common';

export let version: GameVersion = gameVersion(GAME_VERSION);

/** It must be called before `data.ts` is loaded. */
export function selectVersion(name: string): void {
  version = gameVersion(name);
}
