import { formatBlockState, InputError, parseBlockState } from '@mound/model/core';
import type { Position, ServerSettings } from '@mound/minecraft/common';
import { Level } from './blocks/level';
import { changed, defaultState } from './blocks/states';
import { data, lookUp } from './data';
import type { Session, SavedPlayer } from './session';
import type { Change, WorldStore } from './store/world-store';
import { chunkKey, GROUND } from './terrain';

/** Above this many changes, a chunk is sent again as a whole. */
const MOST_SINGLE_CHANGES = 64;

/** The embedded server's state: blocks, players, teams and force-loaded chunks. */
export class Game {
  readonly level = new Level();
  /** By name in lower case, like `saved`. */
  readonly sessions = new Map<string, Session>();
  readonly saved = new Map<string, SavedPlayer>();
  /** All that is stored besides blocks, under keys such as `team NAME` and `forced X,Z`. */
  private readonly values = new Map<string, string>();
  /** West of the site, where no build reaches, and further than spawn protection usually does. */
  readonly spawn: Position;

  constructor(
    readonly settings: ServerSettings,
    private readonly store?: WorldStore,
  ) {
    this.spawn = { x: settings.origin.x - 20, y: GROUND, z: settings.origin.z };
    for (const [key, value] of store?.entries ?? []) {
      const [kind, x, y, z] = key.split(' ');
      if (kind === 'block') this.restore({ x: Number(x), y: Number(y), z: Number(z) }, value);
      else this.values.set(key, value);
    }
  }

  value(key: string): string | undefined {
    return this.values.get(key);
  }

  /** Sets a value, or deletes it, and returns whether that changed anything. */
  setValue(key: string, value: string | undefined): boolean {
    if (this.values.get(key) === value) return false;
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.store?.append([[key, value ?? null]]);
    return true;
  }

  get spectators(): Session[] {
    return [...this.sessions.values()].filter(({ isBot }) => !isBot);
  }

  /** Lets blocks fall, and tells the players. */
  settle(): void {
    this.level.runScheduled();
    this.sendChanges();
  }

  /** Stores the blocks that have changed, and only then tells the players. */
  sendChanges(): void {
    const { terrain } = this.level;
    const byChunk = new Map<string, Position[]>();
    const changes = this.level.takeChanges();
    this.store?.append(
      changes.map((at): Change => [`block ${at.x} ${at.y} ${at.z}`, formatBlockState(this.level.get(at))]),
    );
    for (const block of changes) {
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

  private restore(block: Position, text: string): void {
    const { name, properties } = parseBlockState(text);
    if (!lookUp(data.blocksByName, name)) {
      throw new InputError(`the stored world holds ${name}, which Minecraft ${data.version.minecraftVersion} lacks`);
    }
    this.level.terrain.set(block, changed(defaultState(name), properties).id);
  }
}
