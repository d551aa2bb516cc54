import type { Position, ServerSettings } from '@mound/minecraft/common';
import { Level } from './blocks/level';
import type { Session, SavedPlayer } from './session';
import { chunkKey, GROUND } from './terrain';

/** Above this many changes, a chunk is sent again as a whole. */
const MOST_SINGLE_CHANGES = 64;

/** The embedded server's state: blocks, players, teams and force-loaded chunks. */
export class Game {
  readonly level = new Level();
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

  /** Lets blocks fall, and tells the players. */
  settle(): void {
    this.level.runScheduled();
    this.sendChanges();
  }

  /** Tells the players of the blocks that have changed. */
  sendChanges(): void {
    const { terrain } = this.level;
    const byChunk = new Map<string, Position[]>();
    for (const block of this.level.takeChanges()) {
      const key = chunkKey(block);
      if (!byChunk.has(key)) byChunk.set(key, []);
      byChunk.get(key)!.push(block);
    }
    for (const [key, changed] of byChunk) {
      for (const session of this.sessions.values()) {
        if (!session.player.loadedChunks[key]) continue;
        if (changed.length > MOST_SINGLE_CHANGES) session.sendChunk(terrain, changed[0]!.x >> 4, changed[0]!.z >> 4);
        else for (const location of changed) session.write('block_change', { location, type: terrain.get(location) });
      }
    }
  }
}
