import type { Position, ServerSettings } from '@mound/minecraft/common';
import type { Session, SavedPlayer } from './session';
import { chunkKey, GROUND, Terrain } from './terrain';

/** Above this many changes, a chunk is sent again as a whole. */
const MOST_SINGLE_CHANGES = 64;

/** The embedded server's state: terrain, players, teams and force-loaded chunks. */
export class Game {
  readonly terrain = new Terrain();
  /** By name in lower case, like `saved`. */
  readonly sessions = new Map<string, Session>();
  readonly saved = new Map<string, SavedPlayer>();
  readonly teams = new Set<string>();
  readonly forcedChunks = new Set<string>();
  /** West of the site, where no build reaches, and further than spawn protection usually does. */
  readonly spawn: Position;

  constructor(readonly settings: ServerSettings) {
    this.spawn = { x: settings.origin.x - 20, y: GROUND, z: settings.origin.z };
  }

  get spectators(): Session[] {
    return [...this.sessions.values()].filter(({ isBot }) => !isBot);
  }

  /** Returns how many blocks changed. */
  setBlocks(blocks: readonly Position[], state: number): number {
    const byChunk = new Map<string, Position[]>();
    let count = 0;
    for (const block of blocks) {
      if (!this.terrain.set(block, state)) continue;
      const key = chunkKey(block);
      if (!byChunk.has(key)) byChunk.set(key, []);
      byChunk.get(key)!.push(block);
      count++;
    }
    for (const [key, changed] of byChunk) {
      for (const session of this.sessions.values()) {
        if (!session.player.loadedChunks[key]) continue;
        if (changed.length > MOST_SINGLE_CHANGES)
          session.sendChunk(this.terrain, changed[0]!.x >> 4, changed[0]!.z >> 4);
        else for (const location of changed) session.write('block_change', { location, type: state });
      }
    }
    return count;
  }
}
