// The number of agents under voxel rules, where nobody gave one.
import { totalmem } from 'node:os';
import { MB } from '../limits';
import { counted } from '../messages';
import type { Site } from './site';

const BLOCKS_PER_AGENT = 60;
const COLUMNS_PER_AGENT = 10;
const BOT_MEMORY = 150 * MB;
/** Bots get this share of the memory, and the servers, the planner and the user the rest. */
const BOTS_SHARE = 0.5;

export function defaultAgents(
  { size, target, initial = [] }: Site,
  memory = Math.min(totalmem(), process.constrainedMemory() || Infinity),
): { agents: number; note: string } {
  const blocks = Math.max(target.length, initial.length);
  // Each bot is a process that takes seconds to start, which only a long build pays back.
  const worthStarting = Math.min(32, Math.max(8, Math.round(Math.sqrt(blocks) / 3)));
  const useful = Math.min(
    worthStarting,
    Math.round(blocks / BLOCKS_PER_AGENT),
    (size[0] * size[1]) / COLUMNS_PER_AGENT,
  );
  const affordable = (memory * BOTS_SHARE) / BOT_MEMORY;
  const agents = Math.max(2, Math.floor(Math.min(useful, affordable)));
  const why = agents < Math.floor(useful) ? "as many as this machine's memory has room for" : "by the structure's size";
  return { agents, note: `Chose ${counted(agents, 'agent')}, ${why}. --agents sets another number.` };
}
