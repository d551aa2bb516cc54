import { formatBlockState, InputError, parseBlockState } from '@mound/model/core';
import { namesOfBlock, type Position, type ServerConditions, type ServerSettings } from '@mound/minecraft/common';
import { Level } from './blocks/level';
import { changed, defaultState } from './blocks/states';
import { data, lookUp } from './data';
import type { Entity } from './entities';
import type { Session, SavedPlayer } from './session';
import type { Change, WorldStore } from './store/world-store';
import { chunkKey, GROUND } from './terrain';
import { version } from './version';

/** Above this many changes, a chunk is sent again as a whole. */
const MOST_SINGLE_CHANGES = 64;

/** The embedded server's state: blocks, players, mobs, and what commands have set. */
export class Game {
  readonly level = new Level();
  /** By name in lower case, like `saved`. */
  readonly sessions = new Map<string, Session>();
  readonly saved = new Map<string, SavedPlayer>();
  /** They stand still, and are not stored. */
  readonly mobs = new Set<Entity>();
  readonly conditions: ServerConditions;
  /** All that is stored besides blocks, under keys such as `team NAME` and `forced X,Z`. */
  private readonly values = new Map<string, string>();
  /** West of the site, where no build reaches, and further than spawn protection usually does. */
  readonly spawn: Position;

  constructor(
    readonly settings: ServerSettings,
    private readonly store?: WorldStore,
  ) {
    this.conditions = settings.conditions ?? {};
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

  /** The values whose keys start with some words, each with the rest of its key. */
  valuesUnder(words: string): [rest: string, value: string][] {
    return [...this.values].flatMap(([key, value]) =>
      key.startsWith(`${words} `) ? [[key.slice(words.length + 1), value] as [string, string]] : [],
    );
  }

  /** Sets a value, or deletes it, and returns whether that changed anything. */
  setValue(key: string, value: string | undefined): boolean {
    if (this.values.get(key) === value) return false;
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.store?.append([[key, value ?? null]]);
    return true;
  }

  /** The game rule for how many layers of snow may settle. */
  get snowHeight(): number {
    return Number(this.value('rule snow') ?? 1);
  }

  tellAll(name: string, packet: object): void {
    for (const session of this.sessions.values()) session.write(name, packet);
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
        if (!session.chunks.has(key)) continue;
        if (changed.length > MOST_SINGLE_CHANGES) session.sendChunk(changed[0]!.x >> 4, changed[0]!.z >> 4);
        else for (const location of changed) session.write('block_change', { location, type: terrain.get(location) });
      }
    }
  }

  private restore(block: Position, text: string): void {
    const { name: stored, properties } = parseBlockState(text);
    const name = namesOfBlock(stored).find((known) => lookUp(data.blocksByName, known));
    if (!name) throw new InputError(`the stored world holds ${stored}, which Minecraft ${version.name} lacks`);
    this.level.terrain.set(block, changed(defaultState(name), properties).id);
  }
}
