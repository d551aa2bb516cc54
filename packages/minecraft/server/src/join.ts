// Puts players into the world: bots as players, and everyone else as spectators.
import { feetOf, type Position } from '@mound/minecraft/common';
import type { Client } from 'minecraft-protocol';
import { data, translate } from './data';
import { appear, type Entity } from './entities';
import type { Game } from './game';
import { disconnect, GAME_MODES, Session, type GameMode, type SavedPlayer } from './session';
import { handlePlayPackets } from './play';

const NOON = 6000;
const SEA_LEVEL = -63;
/** A spectator appears north-west of the origin and above it, and looks down at the site. */
const SPECTATOR_START = { cell: { x: -4, y: -4, z: 8 }, yaw: -45, pitch: 30 };

export function refusalOf({ sessions, settings }: Game, name: string): string | undefined {
  const hasPlace = sessions.has(name.toLowerCase()) || sessions.size < settings.maxPlayers;
  return hasPlace ? undefined : translate('multiplayer.disconnect.server_full');
}

export function join(game: Game, client: Client, isBot: boolean): void {
  const key = client.username.toLowerCase();
  const earlier = game.sessions.get(key);
  const refusal = earlier?.isBot && !isBot ? 'A bot has that name' : refusalOf(game, key);
  if (refusal) return disconnect(client, refusal);
  if (earlier) disconnect(earlier.client, translate('multiplayer.disconnect.duplicate_login'));

  const { spawn, settings } = game;
  const fresh = (feet: Position, mode: GameMode): SavedPlayer => ({ feet, mode, slots: new Map(), selected: 0 });
  const saved = isBot
    ? (game.saved.get(key) ?? fresh({ ...spawn, x: spawn.x + 0.5, z: spawn.z + 0.5 }, 'survival'))
    : fresh(feetOf(settings.origin, SPECTATOR_START.cell), 'spectator');
  if (isBot) game.saved.set(key, saved);
  const session = new Session(client, isBot, saved, game.level.terrain);
  game.sessions.set(key, session);
  client.once('end', () => {
    game.sessions.delete(key);
    for (const other of game.sessions.values()) other.watchers.delete(session);
    session.tellWatchers('entity_destroy', { entityIds: [session.id] });
    session.tellWatchers('player_remove', { players: [client.uuid] });
  });
  sendLoginPackets(game, session);
  setUpVisibility(game, session);
  handlePlayPackets(game, session);
}

/** Where versions differ in a packet's fields, it has those of all: each version writes only its own. */
function sendLoginPackets({ spawn, settings }: Game, session: Session): void {
  const { saved } = session;
  const login = data.loginPacket as unknown as { worldState: object };
  session.write('login', {
    ...login,
    entityId: session.id,
    maxPlayers: settings.maxPlayers,
    viewDistance: session.view,
    worldState: { seaLevel: SEA_LEVEL, ...login.worldState, gamemode: saved.mode },
  });
  session.setMode(saved.mode);
  session.write('held_item_slot', { slot: saved.selected });
  const globalPos = { dimensionName: 'minecraft:overworld', location: spawn };
  session.write('spawn_position', { location: spawn, angle: 0, globalPos, yaw: 0, pitch: 0 });
  // The time stands still: in the oldest version because it is negative.
  const clockUpdates = [{ id: 0, totalTicks: NOON, partialTick: 0, rate: 0 }];
  const time = BigInt(data.version['<']('1.21.2') ? -NOON : NOON);
  session.write('update_time', { age: 0n, time, tickDayTime: false, clockUpdates });
  session.write('game_state_change', { reason: 'level_chunks_load_start', gameMode: 0 });
  session.teleport(saved.feet, { yaw: SPECTATOR_START.yaw, pitch: SPECTATOR_START.pitch });
  for (const [slot, item] of saved.slots) session.setSlot(slot, item);
  session.write('update_health', { health: 20, food: 20, foodSaturation: 5 });
}

/** Spectators see bots, and all see mobs. Fifty bots that saw each other would be 2,450 streams of moves. */
function setUpVisibility(game: Game, session: Session): void {
  const show = (spectator: Session, bot: Session): void => {
    const entity: Entity = { id: bot.id, uuid: bot.client.uuid, type: 'player', feet: bot.saved.feet };
    list(spectator, bot);
    spectator.write(...appear(entity));
    spectator.write('entity_equipment', bot.equipment());
    bot.watchers.add(spectator);
  };
  // The game's client takes its own game mode from this list.
  if (!session.isBot) list(session, session);
  for (const other of game.sessions.values()) {
    if (session.isBot && !other.isBot) show(other, session);
    if (other.isBot && !session.isBot) show(session, other);
  }
  for (const mob of game.mobs) session.write(...appear(mob));
}

function list(spectator: Session, { client, name, saved }: Session): void {
  spectator.write('player_info', {
    action: { add_player: true, update_game_mode: true, update_listed: true },
    data: [
      { uuid: client.uuid, player: { name, properties: [] }, gamemode: GAME_MODES.indexOf(saved.mode), listed: 1 },
    ],
  });
}
