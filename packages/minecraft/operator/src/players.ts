// The commands about bots. Each function is safe to repeat.
import { checkPlayerName, type Position } from '@mound/minecraft/common';
import { formatPosition } from './box';
import type { Operator } from './operator';

/**
 * Its members are the bots in creative mode, and do not collide. While one is online, some run of Mound is building.
 */
const TEAM = 'mound';
const OFFLINE = 'No (?:player|entity) was found';
/** A player whose mode stays the same gets no answer. */
const MODE_SET = 'Set |$';

export async function listPlayers(operator: Operator): Promise<{ online: number; most: number; names: Set<string> }> {
  const [, online, most, list] = await operator.expect(
    'list',
    /^There are (\d+) of a max(?: of)? (\d+) players online:(.*)/s,
  );
  return { online: Number(online), most: Number(most), names: new Set(list!.split(/[\s,]+/)) };
}

/** Returns whether the player is online. */
export async function setCreative(operator: Operator, player: string): Promise<boolean> {
  return (await runOnPlayer(operator, player, `gamemode creative ${player}`, MODE_SET)) !== undefined;
}

export async function makeTeam(operator: Operator): Promise<void> {
  await operator.expect(`team add ${TEAM}`, /^(Created team|A team already exists)/);
  await operator.expect(`team modify ${TEAM} collisionRule never`, /^(Collision rule|Nothing changed)/);
}

/** Returns whether the team is there. */
export async function joinTeam(operator: Operator, player: string): Promise<boolean> {
  return (await operator.expect(`team join ${TEAM} ${player}`, /^(Added |Unknown team)/))[0] === 'Added ';
}

export async function isTeamOnline(operator: Operator): Promise<boolean> {
  return (await operator.expect(`execute if entity @a[team=${TEAM}]`, /^Test (passed|failed)/))[1] === 'passed';
}

/** The bots that left the game in creative mode. While a run is building, none counts: its bots may come back. */
export async function listKilledBots(operator: Operator): Promise<string[]> {
  const members = await listTeam(operator);
  return members.length === 0 || (await isTeamOnline(operator)) ? [] : members;
}

async function listTeam(operator: Operator): Promise<string[]> {
  const form = /^(?:Team .* has \d+ member\S*: (.*)|There are no members|Unknown team)/s;
  const [, members = ''] = await operator.expect(`team list ${TEAM}`, form);
  return members.split(', ').filter((name) => /^\w{1,16}$/.test(name));
}

/** Members stay, as the record of which bots were killed. */
export async function removeTeamIfEmpty(operator: Operator): Promise<void> {
  if ((await listTeam(operator)).length > 0) return;
  await operator.expect(`team remove ${TEAM}`, /^(Removed team|Unknown team)/);
}

/** Leaves nothing to whoever joins under a bot's name later. Returns whether the player is online. */
export async function dismissBot(operator: Operator, player: string): Promise<boolean> {
  if (!(await runOnPlayer(operator, player, `gamemode survival ${player}`, MODE_SET))) return false;
  await runOnPlayer(operator, player, `clear ${player}`, 'Removed |No items were found');
  await operator.expect(`team leave ${player}`, /^Removed /);
  return true;
}

/** Returns whether the player is online. */
export async function teleport(operator: Operator, player: string, feet: Position): Promise<boolean> {
  return (await runOnPlayer(operator, player, `tp ${player} ${formatPosition(feet)}`, 'Teleported ')) !== undefined;
}

export async function kick(operator: Operator, player: string): Promise<void> {
  await runOnPlayer(operator, player, `kick ${player} Another process takes this bot over`, 'Kicked ');
}

export async function locate(operator: Operator, player: string): Promise<Position | undefined> {
  const form = `.* entity data: \\[(\\S+)d, (\\S+)d, (\\S+)d\\]$`;
  const match = await runOnPlayer(operator, player, `data get entity ${player} Pos`, form);
  return match && { x: Number(match[1]), y: Number(match[2]), z: Number(match[3]) };
}

/** Returns nothing if the player is offline. */
async function runOnPlayer(
  operator: Operator,
  player: string,
  command: string,
  success: string,
): Promise<RegExpExecArray | undefined> {
  checkPlayerName(player);
  const match = await operator.expect(command, new RegExp(`^(?:${OFFLINE}|${success})`));
  return new RegExp(OFFLINE).test(match[0]) ? undefined : match;
}
