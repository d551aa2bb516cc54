// Logs players in to the embedded server: bots as players, and everyone else as spectators.
import { BOT_BRAND, feetOf, GAME_PROTOCOL, GAME_VERSION, type Position } from '@mound/minecraft/common';
import type { ServerClient } from 'minecraft-protocol';
import { Vec3 } from 'vec3';
import { data, translate } from './data';
import type { Game } from './game';
import { GAME_MODES, Session, type GameMode, type SavedPlayer } from './session';
import { handlePlayPackets } from './play';
import type { SquidPlayer, Squid } from './squid';

/** In chunks. */
export const VIEW = { bot: 2, spectator: 8 };
const NOON = 6000;
/** A spectator appears north-west of the origin and above it, and looks down at the site. */
const SPECTATOR_START = { cell: { x: -4, y: -4, z: 8 }, yaw: -45, pitch: 30 };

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
    for (const spectator of game.spectators) spectator.write('player_remove', { players: [uuid] });
  };
  squid.on('newPlayer', (player: SquidPlayer) => {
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
    client.end = () => process.nextTick(end, translate('multiplayer.disconnect.incompatible', GAME_VERSION));
  });
}

function logIn(squid: Squid, game: Game, player: SquidPlayer, isBot: boolean): void {
  const key = player.username.toLowerCase();
  const earlier = game.sessions.get(key);
  const refusal = refusalOf(game, earlier, isBot);
  if (refusal) {
    // A dummy UUID, so that this disconnect does not remove the player of the same name from the spectators' lists.
    player.uuid = '00000000-0000-0000-0000-000000000000';
    return player._client.end(refusal);
  }
  if (earlier) disconnect(earlier, translate('multiplayer.disconnect.duplicate_login'));

  const { spawn, settings } = game;
  const fresh = (feet: Position, mode: GameMode): SavedPlayer => ({ feet, mode, slots: new Map(), selected: 0 });
  const saved = isBot
    ? (game.saved.get(key) ?? fresh({ ...spawn, x: spawn.x + 0.5, z: spawn.z + 0.5 }, 'survival'))
    : fresh(feetOf(settings.origin, SPECTATOR_START.cell), 'spectator');
  if (isBot) game.saved.set(key, saved);
  const session = new Session(player, isBot, saved);
  game.sessions.set(key, session);
  squid.players.push(player);
  player.once('disconnected', () => game.sessions.delete(key));

  Object.assign(player, {
    entityType: data.entitiesByName.player!.id,
    position: new Vec3(saved.feet.x, saved.feet.y, saved.feet.z),
    view: isBot ? VIEW.bot : VIEW.spectator,
    food: 20,
    foodSaturation: 5,
  });
  player.sendChunk = (x, z) => session.sendChunk(game.level.terrain, x, z);
  sendLoginPackets(game, session);
  setUpVisibility(game, session);
  handlePlayPackets(game, session);
}

/** Ends a connection, and takes its player out at once: a frozen client would never close its end. */
export function disconnect({ player: { _client: client } }: Session, reason: string): void {
  client.end(reason);
  for (const event of client.eventNames()) if (event !== 'end' && event !== 'error') client.removeAllListeners(event);
  const { socket } = client;
  // flying-squid destroys the socket, which would lose the reason on its way.
  Object.assign(client, { socket: undefined });
  client.emit('end', reason);
  client.socket = socket;
}

function refusalOf(game: Game, earlier: Session | undefined, isBot: boolean): string | undefined {
  if (earlier) return earlier.isBot && !isBot ? 'A bot has that name' : undefined;
  return game.sessions.size < game.settings.maxPlayers ? undefined : translate('multiplayer.disconnect.server_full');
}

function sendLoginPackets({ spawn, settings }: Game, session: Session): void {
  const { player, saved } = session;
  const login = data.loginPacket as unknown as { worldState: object };
  session.write('login', {
    ...login,
    entityId: player.id,
    maxPlayers: settings.maxPlayers,
    viewDistance: player.view,
    worldState: { ...login.worldState, gamemode: saved.mode },
  });
  session.setMode(saved.mode);
  session.write('held_item_slot', { slot: saved.selected });
  session.write('spawn_position', { location: spawn, angle: 0 });
  // A negative time stands still.
  session.write('update_time', { age: 0n, time: BigInt(-NOON) });
  session.write('game_state_change', { reason: 'level_chunks_load_start', gameMode: 0 });
  session.teleport(saved.feet, { yaw: SPECTATOR_START.yaw, pitch: SPECTATOR_START.pitch });
  for (const [slot, item] of saved.slots) session.setSlot(slot, item);
  player.updateHealth(20);
}

/** Spectators see bots, and nobody else sees anybody: fifty bots that saw each other would be 2,450 streams of moves. */
function setUpVisibility(game: Game, session: Session): void {
  const { player } = session;
  const others = (): Session[] => [...game.sessions.values()].filter(({ isBot }) => isBot !== session.isBot);
  const show = (spectator: Session, bot: Session): void => {
    list(spectator, bot);
    spectator.player.spawnEntity(bot.player);
    spectator.write('entity_equipment', bot.equipment());
  };
  player.updateAndSpawn = () => undefined;
  player.getNearbyPlayers = () => (session.isBot ? game.spectators.map((spectator) => spectator.player) : []);
  player.once('disconnected', () => player._writeOthersNearby('entity_destroy', { entityIds: [player.id] }));
  // The game's client takes its own game mode from this list.
  if (!session.isBot) list(session, session);
  for (const other of others()) {
    if (session.isBot) show(other, session);
    else show(session, other);
  }
}

function list(spectator: Session, { player, name, saved }: Session): void {
  spectator.write('player_info', {
    action: { add_player: true, update_game_mode: true, update_listed: true },
    data: [
      { uuid: player.uuid, player: { name, properties: [] }, gamemode: GAME_MODES.indexOf(saved.mode), listed: 1 },
    ],
  });
}
