// One player's connection, and what is sent over it.
import { setImmediate } from 'node:timers/promises';
import type { Position } from '@mound/minecraft/common';
import { states, type Client } from 'minecraft-protocol';
import type { PCChunk } from 'prismarine-chunk';
import { AIR, stateOf } from './blocks/states';
import { data } from './data';
import { movement, newEntityId } from './entities';
import { chunkKey, type Terrain } from './terrain';

/** In the protocol's order. */
export const GAME_MODES = ['survival', 'creative', 'adventure', 'spectator'] as const;
export type GameMode = (typeof GAME_MODES)[number];

/** The first slot of the hotbar, in the inventory's window. */
const HOTBAR = 36;
/** In chunks. */
const VIEW = { bot: 2, spectator: 8 };

const ABILITIES: Record<GameMode, number> = { survival: 0, creative: 0b1101, adventure: 0, spectator: 0b0111 };
const NO_LIGHT = {
  skyLight: [],
  blockLight: [],
  skyLightMask: [],
  blockLightMask: [],
  emptySkyLightMask: [],
  emptyBlockLightMask: [],
};
/** Blocks that the game's client draws only through their block entities. */
const DRAWN_AS_ENTITY = /(chest|_statue|_bed|_sign|_banner|_head|_skull|shulker_box)$|^(bell|conduit|decorated_pot)$/;
const BRIGHT = new Uint8Array(2048).fill(0xff);

/** A slot's content, as the protocol has it. */
export interface Stack {
  readonly itemCount: number;
  readonly itemId?: number;
  readonly addedComponentCount?: number;
  readonly components?: readonly { readonly type: string; readonly data: unknown }[];
}

export const EMPTY: Stack = { itemCount: 0 };

/** The state of a player that is kept when it reconnects. */
export interface SavedPlayer {
  feet: Position;
  mode: GameMode;
  /** By their numbers in the inventory's window. */
  readonly slots: Map<number, Stack>;
  /** The slot of the hotbar that is in the hand, from 0. */
  selected: number;
}

/** Ends a connection, and takes its player out at once: a frozen client would never close its end. */
export function disconnect(client: Client, text: string): void {
  const component = { type: 'compound', name: '', value: { text: { type: 'string', value: text } } };
  if (client.state === states.CONFIGURATION) client.write('disconnect', { reason: component });
  client.end(text);
  for (const event of client.eventNames()) if (event !== 'end' && event !== 'error') client.removeAllListeners(event);
  client.emit('end', text);
}

export class Session {
  readonly id = newEntityId();
  readonly view: number;
  /** The spectators who see this player. */
  readonly watchers = new Set<Session>();
  /** The chunks that were sent, by their keys. */
  readonly chunks = new Map<string, { x: number; z: number }>();
  /** The teleport that the client has yet to confirm. Its moves until then are from before, and do not count. */
  awaitedTeleport: number | undefined;
  private teleports = 0;
  private chunk: string | undefined;

  constructor(
    readonly client: Client,
    /** A bot is sent neither light nor other players. */
    readonly isBot: boolean,
    readonly saved: SavedPlayer,
    private readonly terrain: Terrain,
  ) {
    this.view = isBot ? VIEW.bot : VIEW.spectator;
  }

  get name(): string {
    return this.client.username;
  }

  write(name: string, packet: object): void {
    this.client.write(name, packet);
  }

  tellWatchers(name: string, packet: object): void {
    for (const watcher of this.watchers) watcher.write(name, packet);
  }

  moveTo(feet: Position, onGround: boolean): void {
    if (this.watchers.size > 0) this.tellWatchers(...movement(this.id, this.saved.feet, feet, onGround));
    this.saved.feet = feet;
    void this.followWithChunks();
  }

  /** Without a facing, the player keeps its own. */
  teleport(feet: Position, facing?: { yaw: number; pitch: number }): void {
    this.awaitedTeleport = ++this.teleports;
    const flags = { yaw: !facing, pitch: !facing };
    const still = { dx: 0, dy: 0, dz: 0, yaw: 0, pitch: 0 };
    this.write('position', { ...feet, ...still, ...facing, flags, teleportId: this.awaitedTeleport });
    this.moveTo(feet, true);
  }

  setMode(mode: GameMode): void {
    this.saved.mode = mode;
    this.write('game_state_change', { reason: 'change_game_mode', gameMode: GAME_MODES.indexOf(mode) });
    this.write('abilities', { flags: ABILITIES[mode], flyingSpeed: 0.05, walkingSpeed: 0.1 });
  }

  get handSlot(): number {
    return HOTBAR + this.saved.selected;
  }

  get hand(): Stack {
    return this.saved.slots.get(this.handSlot) ?? EMPTY;
  }

  setSlot(slot: number, item: Stack): void {
    this.saved.slots.set(slot, item);
    this.write('set_slot', { windowId: 0, stateId: 0, slot, item });
    if (slot === this.handSlot) this.showHand();
  }

  showHand(): void {
    this.tellWatchers('entity_equipment', this.equipment());
  }

  equipment(): object {
    return { entityId: this.id, equipments: [{ slot: 0, item: this.hand }] };
  }

  sendChunk(x: number, z: number): void {
    const { terrain } = this;
    const corner = { x: 16 * x, y: 0, z: 16 * z };
    const column = terrain.column(corner);
    this.write('map_chunk', {
      x,
      z,
      heightmaps: data.version['>=']('1.21.5') ? [] : { type: 'compound', name: '', value: {} },
      chunkData: column.dump(),
      blockEntities: [],
      ...(this.isBot ? NO_LIGHT : daylight(column)),
    });
    if (this.isBot) return;
    // No block entities are kept here, but the game's client makes one for a block that it sees appear.
    for (const location of terrain.find(corner, (state) => DRAWN_AS_ENTITY.test(stateOf(state).name))) {
      for (const type of [AIR.id, terrain.get(location)]) this.write('block_change', { location, type });
    }
  }

  /** Sends the nearest chunks first, and lets other players have their turn between two. */
  private async followWithChunks(): Promise<void> {
    const centre = { x: Math.floor(this.saved.feet.x) >> 4, z: Math.floor(this.saved.feet.z) >> 4 };
    const keyOf = ({ x, z }: typeof centre): string => chunkKey({ x: 16 * x, y: 0, z: 16 * z });
    const distance = ({ x, z }: typeof centre): number => Math.max(Math.abs(x - centre.x), Math.abs(z - centre.z));
    if (keyOf(centre) === this.chunk) return;
    this.chunk = keyOf(centre);
    this.write('update_view_position', { chunkX: centre.x, chunkZ: centre.z });
    for (const [key, chunk] of this.chunks) {
      if (distance(chunk) <= this.view) continue;
      this.chunks.delete(key);
      this.write('unload_chunk', { chunkX: chunk.x, chunkZ: chunk.z });
    }
    const side = 2 * this.view + 1;
    const inView = Array.from({ length: side * side }, (_, index) => ({
      x: centre.x - this.view + (index % side),
      z: centre.z - this.view + Math.floor(index / side),
    }));
    for (const chunk of inView.sort((a, b) => distance(a) - distance(b))) {
      if (this.chunks.has(keyOf(chunk))) continue;
      await setImmediate();
      if (this.chunk !== keyOf(centre) || this.client.socket.destroyed) return;
      this.chunks.set(keyOf(chunk), chunk);
      this.sendChunk(chunk.x, chunk.z);
    }
  }
}

/** Light begins one section below the world. Above the last section that is sent, the client assumes open sky. */
function daylight(column: PCChunk): object {
  const count = column.sections.findLastIndex((section) => !section.isEmpty()) + 3;
  return { ...NO_LIGHT, skyLight: new Array<Uint8Array>(count).fill(BRIGHT), skyLightMask: [[0, 2 ** count - 1]] };
}
