// The checks of a Minecraft server. One bot does what a build needs, on a small floor in the air that is removed again.
import { MoundError, type Cell } from '@mound/model/core';
import { joinBot, type Bot, type BotStep } from '@mound/minecraft/bot';
import { showAddress, type Address, type Position } from '@mound/minecraft/common';
import { checkServer, describeMismatch, findEmptySite, listPlayers, Operator } from '@mound/minecraft/operator';
import type { BuildSite, RconAccess, SiteBlock } from '@mound/minecraft/operator';
import type { Checklist } from './checklist';

export interface ServerTrial {
  readonly server: Address;
  readonly rcon: RconAccess;
  readonly origin: Position;
  readonly player: string;
  /** The places that must be free. */
  readonly agents: number;
}

const CLEANING_MS = 10_000;
const START: Cell = { x: 0, y: 1, z: 0 };
const NEXT: Cell = { x: 1, y: 1, z: 0 };
const ON_STEP: Cell = { x: 2, y: 1, z: 1 };
const STEP: SiteBlock = { cell: { ...ON_STEP, z: 0 }, entry: { block: 'stone' } };
/** No click on the floor gives stairs that are upside down, so this shows that the bot can set a state. */
const STAIRS: SiteBlock = { cell: NEXT, entry: { block: 'oak_stairs[facing=north,half=top]' } };
const EMPTY_HANDS = new Map<string, number>();

export async function checkGameServer(list: Checklist, trial: ServerTrial, signal: AbortSignal): Promise<void> {
  const { server, rcon, origin, player, agents } = trial;
  let operator!: Operator;
  let site: BuildSite | undefined;
  let bot!: Bot;
  const run = (check: string, isPossible: boolean, work: () => Promise<string>, ifLate?: string): Promise<boolean> =>
    list.run(check, work, { isPossible, signal, ifLate });

  const answers = await run('Version', true, async () => {
    const version = await checkServer(server);
    return version
      ? `Minecraft ${version.name} at ${showAddress(server)}`
      : 'hidden by enable-status=false, so the login will tell';
  });
  const hasRcon = await run(
    'RCON',
    true,
    async () => {
      operator = await Operator.connect(rcon);
      return `${showAddress(rcon)} takes the password`;
    },
    'no answer came: check enable-rcon and rcon.port in server.properties, and the firewall',
  );
  try {
    await run('Free places (list)', hasRcon, async () => {
      const { online, most } = await listPlayers(operator);
      if (most - online >= agents) return `${most - online} of ${most}, and each agent takes one`;
      throw new MoundError(`${most - online} of ${most}: raise max-players in server.properties to ${online + agents}`);
    });
    const hasSite = await run('Site (forceload, execute, fill, gamerule)', hasRcon, async () => {
      site = await findEmptySite(operator, { origin, width: 4, depth: 3, height: 1, agents: 1 });
      await site.checkBlocks([STEP, STAIRS]);
      await site.prepare({ clear: false });
      await site.beginBuild([player], []);
      await site.lay([STEP]);
      const { x, y, z } = site.layout.origin;
      return `a floor was laid in the air at ${x},${y},${z}`;
    });
    const hasBot = await run(
      'Login',
      answers,
      async () => {
        bot = await joinBot({ server, name: player, origin: site?.layout.origin ?? origin, signal });
        return `${player} joined`;
      },
      `${player} was not let in: check online-mode, white-list and connection-throttle, and plugins that ask for a login`,
    );
    const isPlaced = await run('Bot commands (gamemode, team, tp, data)', hasSite && hasBot, async () => {
      if (!(await site!.admit(player)) || !(await site!.put(player, 0, START))) {
        throw new MoundError(`RCON finds no player ${player}: --server and --rcon must be one server`);
      }
      await site!.moveMobs([NEXT]);
      await bot.stand({ at: START, load: EMPTY_HANDS }, undefined, signal);
      await site!.sharedCells([player]);
      return 'it is in creative mode, on the floor';
    });
    await checkActions(run, isPlaced, async (step, blocks) => {
      await bot.perform(step, signal);
      const [mismatch] = await site!.compare(blocks);
      if (mismatch)
        throw new MoundError(`${describeMismatch(mismatch)}: a plugin may undo or change what players build`);
    });
  } finally {
    const cleaning = { isPossible: site !== undefined, signal: AbortSignal.timeout(CLEANING_MS) };
    await list.run(
      'Clean-up (clear, kick)',
      async () => {
        await site!.kick(player);
        await site!.demolish();
        return 'the place is as it was';
      },
      cleaning,
    );
    (bot as Bot | undefined)?.close();
    (operator as Operator | undefined)?.close();
  }
}

/** `perform` has the bot do a step, and then expects these blocks on the site. */
async function checkActions(
  run: (check: string, isPossible: boolean, work: () => Promise<string>, ifLate?: string) => Promise<boolean>,
  isPlaced: boolean,
  perform: (step: BotStep, blocks: readonly SiteBlock[]) => Promise<void>,
): Promise<void> {
  const work = { from: ON_STEP, to: ON_STEP, cell: STAIRS.cell, block: STAIRS.entry.block, load: EMPTY_HANDS };
  const moving = 'the server keeps setting the bot back: exempt it from anti-cheat plugins';
  const building =
    'the server does not allow it: set spawn-protection=0 in server.properties, or look for a plugin that protects the place';
  const actions: readonly (readonly [string, BotStep, readonly SiteBlock[], string, string])[] = [
    ['Step', { type: 'move', from: START, to: NEXT }, [STEP], 'it walked one block', moving],
    ['Jump', { type: 'move', from: NEXT, to: ON_STEP }, [STEP], 'it jumped onto a block', moving],
    ['Placing', { type: 'deliver', against: 'down', ...work }, [STEP, STAIRS], `${work.block} was read back`, building],
    ['Digging', { type: 'pick_up', ...work }, [STEP], 'the block is gone', building],
  ];
  let isPossible = isPlaced;
  for (const [check, step, blocks, found, ifLate] of actions) {
    isPossible = await run(check, isPossible, () => perform(step, blocks).then(() => found), ifLate);
  }
}
