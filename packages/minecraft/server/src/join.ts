// From a connection to a player in the world.
import { BOT_BRAND, feetOf, GAME_PROTOCOL, GAME_VERSION } from '@mound/minecraft/common';
import type { ServerClient } from 'minecraft-protocol';
import { Vec3 } from 'vec3';
import { data, say } from './data';
import type { Game } from './game';
import { GAME_MODES, Guest, type Saved } from './guest';
import { hearPlay } from './play';
import type { Player, Squid } from './squid';

/** In chunks. */
export const VIEW = { bot: 2, watcher: 8 };
const NOON = 6000;
/** A watcher appears north-west of the origin and above it, and looks down at the site. */
const LOOKOUT = { place: { x: -4, y: -4, level: 8 }, yaw: -45, pitch: 30 };

export function admitPlayers(squid: Squid, game: Game): void {
  const bots = new WeakSet<ServerClient>();
  squid._server.on('connection', (client) => {
    client.on('custom_payload', ({ channel, data }: { channel: string; data: Buffer }) => {
      if (channel === 'minecraft:brand' && data.toString('utf8', 1) === BOT_BRAND) bots.add(client);
    });
    explainWrongVersion(client);
    // minecraft-protocol sends this packet of the play state during the login, where the game's client cannot read it.
    const write = client.write.bind(client);
    client.write = (name: string, packet: unknown) => void (name === 'server_data' || write(name, packet));
  });
  squid._sendPlayerEventLeave = ({ uuid }) => {
    for (const watcher of game.watchers) watcher.write('player_remove', { players: [uuid] });
  };
  squid.on('newPlayer', (player: Player) => {
    player.loadedChunks = {};
    player.getNearby = () => [];
    player.login = () => logIn(squid, game, player, bots.has(player._client));
    Object.assign(player, { nearbyEntities: [], uuid: player._client.uuid, username: player._client.username });
  });
}

/** minecraft-protocol would hang up on a client of another version before that client can be told why. */
function explainWrongVersion(client: ServerClient): void {
  const end = client.end.bind(client);
  client.prependOnceListener('set_protocol', ({ protocolVersion }: { protocolVersion: number }) => {
    if (protocolVersion === GAME_PROTOCOL) return;
    client.removeAllListeners('login_start');
    client.end = () => process.nextTick(end, say('multiplayer.disconnect.incompatible', GAME_VERSION));
  });
}

function logIn(squid: Squid, game: Game, player: Player, isBot: boolean): void {
  const key = player.username.toLowerCase();
  const earlier = game.guests.get(key);
  const refusal = refusalOf(game, earlier, isBot);
  if (refusal) {
    // Its leaving must not take its namesake off the watchers' lists.
    player.uuid = '00000000-0000-0000-0000-000000000000';
    return player._client.end(refusal);
  }
  if (earlier) dismiss(earlier, say('multiplayer.disconnect.duplicate_login'));

  const { spawn, settings } = game;
  const saved: Saved = isBot
    ? (game.saved.get(key) ?? {
        feet: { ...spawn, x: spawn.x + 0.5, z: spawn.z + 0.5 },
        mode: 'survival',
        hand: undefined,
      })
    : { feet: feetOf(settings.origin, LOOKOUT.place), mode: 'spectator', hand: undefined };
  if (isBot) game.saved.set(key, saved);
  const guest = new Guest(player, isBot, saved);
  game.guests.set(key, guest);
  squid.players.push(player);
  player.once('disconnected', () => game.guests.delete(key));

  Object.assign(player, {
    entityType: data.entitiesByName.player!.id,
    position: new Vec3(saved.feet.x, saved.feet.y, saved.feet.z),
    view: isBot ? VIEW.bot : VIEW.watcher,
    food: 20,
    foodSaturation: 5,
  });
  player.sendChunk = (x, z) => guest.sendChunk(game.terrain, x, z);
  greet(game, guest);
  introduce(game, guest);
  hearPlay(game, guest);
}

/** Ends a connection, and takes its player out at once: a frozen client would never close its end. */
export function dismiss({ player: { _client: client } }: Guest, reason: string): void {
  client.end(reason);
  for (const event of client.eventNames()) if (event !== 'end' && event !== 'error') client.removeAllListeners(event);
  const { socket } = client;
  // flying-squid destroys the socket, which would lose the reason on its way.
  Object.assign(client, { socket: undefined });
  client.emit('end', reason);
  client.socket = socket;
}

function refusalOf(game: Game, earlier: Guest | undefined, isBot: boolean): string | undefined {
  if (earlier) return earlier.isBot && !isBot ? 'A bot has that name' : undefined;
  return game.guests.size < game.settings.maxPlayers ? undefined : say('multiplayer.disconnect.server_full');
}

function greet({ spawn, settings }: Game, guest: Guest): void {
  const { player, saved } = guest;
  const login = data.loginPacket as unknown as { worldState: object };
  guest.write('login', {
    ...login,
    entityId: player.id,
    maxPlayers: settings.maxPlayers,
    viewDistance: player.view,
    worldState: { ...login.worldState, gamemode: saved.mode },
  });
  guest.setMode(saved.mode);
  guest.write('held_item_slot', { slot: 0 });
  guest.write('spawn_position', { location: spawn, angle: 0 });
  // A negative time stands still.
  guest.write('update_time', { age: 0n, time: BigInt(-NOON) });
  guest.write('game_state_change', { reason: 'level_chunks_load_start', gameMode: 0 });
  guest.teleport(saved.feet, { yaw: LOOKOUT.yaw, pitch: LOOKOUT.pitch });
  guest.hold(saved.hand);
  player.updateHealth(20);
}

/** Watchers see bots, and nobody else sees anybody: fifty bots that saw each other would be 2,450 streams of moves. */
function introduce(game: Game, guest: Guest): void {
  const { player } = guest;
  const others = (): Guest[] => [...game.guests.values()].filter(({ isBot }) => isBot !== guest.isBot);
  const show = (watcher: Guest, bot: Guest): void => {
    list(watcher, bot);
    watcher.player.spawnEntity(bot.player);
    watcher.write('entity_equipment', bot.equipment());
  };
  player.updateAndSpawn = () => undefined;
  player.getNearbyPlayers = () => (guest.isBot ? game.watchers.map((watcher) => watcher.player) : []);
  player.once('disconnected', () => player._writeOthersNearby('entity_destroy', { entityIds: [player.id] }));
  // The game's client takes its own game mode from this list.
  if (!guest.isBot) list(guest, guest);
  for (const other of others()) {
    if (guest.isBot) show(other, guest);
    else show(guest, other);
  }
}

function list(watcher: Guest, { player, name, saved }: Guest): void {
  watcher.write('player_info', {
    action: { add_player: true, update_game_mode: true, update_listed: true },
    data: [
      { uuid: player.uuid, player: { name, properties: [] }, gamemode: GAME_MODES.indexOf(saved.mode), listed: 1 },
    ],
  });
}
