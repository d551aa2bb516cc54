// The number of agents under voxel rules, where nobody gave one.
import { totalmem } from 'node:os';
import { MB } from '../limits';
import { counted } from '../messages';
import type { Site } from './site';

const BLOCKS_PER_AGENT = 60;
const COLUMNS_PER_AGENT = 10;
const BOT_MEMORY = 150 * MB;
/** What the planner, the game server and the other roles take together. */
const OTHERS_MEMORY = 1000 * MB;

/** How many bots fit in `bytes` of memory: by default this machine's, or its container's. */
export function roomForBots(bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity)): {
  bytes: number;
  bots: number;
} {
  return { bytes, bots: Math.max(0, Math.floor((bytes - OTHERS_MEMORY) / BOT_MEMORY)) };
}

export function defaultAgents({ size, target, initial = [] }: Site, memory?: number): { agents: number; note: string } {
  const blocks = Math.max(target.length, initial.length);
  // Each bot is a process that takes seconds to start, which only a long build pays back.
  const worthStarting = Math.min(32, Math.max(8, Math.round(Math.sqrt(blocks) / 3)));
  const useful = Math.min(
    worthStarting,
    Math.round(blocks / BLOCKS_PER_AGENT),
    (size[0] * size[1]) / COLUMNS_PER_AGENT,
  );
  const agents = Math.max(2, Math.floor(Math.min(useful, roomForBots(memory).bots)));
  const why = agents < Math.floor(useful) ? "as many as this machine's memory has room for" : "by the structure's size";
  return { agents, note: `Chose ${counted(agents, 'agent')}, ${why}. --agents sets another number.` };
}
