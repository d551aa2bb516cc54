// One player's connection, and what is sent over it.
import type { Position } from '@mound/minecraft/common';
import type { PCChunk } from 'prismarine-chunk';
import { Vec3 } from 'vec3';
import { AIR, stateOf } from './blocks/states';
import type { SquidPlayer } from './squid';
import { chunkKey, type Terrain } from './terrain';

/** In the protocol's order. */
export const GAME_MODES = ['survival', 'creative', 'adventure', 'spectator'] as const;
export type GameMode = (typeof GAME_MODES)[number];

/** The first slot of the hotbar, in the inventory's window. */
const HOTBAR = 36;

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
const DRAWN_AS_ENTITY = /(chest|_bed|_sign|_banner|_head|_skull|shulker_box)$|^(bell|conduit|decorated_pot)$/;
const BRIGHT = new Uint8Array(2048).fill(0xff);

/** A slot's content, as the protocol has it. */
export interface Stack {
  readonly itemCount: number;
  readonly itemId?: number;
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

export class Session {
  /** The teleport that the client has yet to confirm. Its moves until then are from before, and do not count. */
  awaitedTeleport: number | undefined;
  private teleports = 0;
  private chunk: string | undefined;

  constructor(
    readonly player: SquidPlayer,
    /** A bot is sent neither light nor other players. */
    readonly isBot: boolean,
    readonly saved: SavedPlayer,
  ) {}

  get name(): string {
    return this.player.username;
  }

  write(name: string, packet: object): void {
    this.player._client.write(name, packet);
  }

  moveTo(feet: Position, onGround: boolean): void {
    this.saved.feet = feet;
    void this.player.sendPosition(new Vec3(feet.x, feet.y, feet.z), onGround).then(() => this.followWithChunks());
  }

  /** Without a facing, the player keeps its own. */
  teleport(feet: Position, facing?: { yaw: number; pitch: number }): void {
    this.awaitedTeleport = ++this.teleports;
    const flags = { yaw: !facing, pitch: !facing };
    this.write('position', { ...feet, yaw: 0, pitch: 0, ...facing, flags, teleportId: this.awaitedTeleport });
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
    this.player._writeOthersNearby('entity_equipment', this.equipment());
  }

  equipment(): object {
    return { entityId: this.player.id, equipments: [{ slot: 0, item: this.hand }] };
  }

  sendChunk(terrain: Terrain, x: number, z: number): void {
    const corner = { x: 16 * x, y: 0, z: 16 * z };
    const column = terrain.column(corner);
    this.write('map_chunk', {
      x,
      z,
      heightmaps: { type: 'compound', name: '', value: {} },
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

  private followWithChunks(): void {
    const block = this.player.position.floored();
    if (this.player.disconnected || chunkKey(block) === this.chunk) return;
    this.chunk = chunkKey(block);
    this.write('update_view_position', { chunkX: block.x >> 4, chunkZ: block.z >> 4 });
    void this.player.worldSendRestOfChunks();
  }
}

/** Light begins one section below the world. Above the last section that is sent, the client assumes open sky. */
function daylight(column: PCChunk): object {
  const count = column.sections.findLastIndex((section) => !section.isEmpty()) + 3;
  return { ...NO_LIGHT, skyLight: new Array<Uint8Array>(count).fill(BRIGHT), skyLightMask: [[0, 2 ** count - 1]] };
}
