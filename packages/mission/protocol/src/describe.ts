// Describes actions, agents and pulses for logs and progress lines.
import type { Instruction, Pulse } from './generated/schema';

const NAMED = 6;

export function describeAction({ kind, start, x, y, z }: Instruction): string {
  const place = kind === 'LEAVE' || kind === 'WAIT' ? '' : ` (${x}, ${y}${z === undefined ? '' : `, ${z}`})`;
  return `${kind.toLowerCase()}${place} at timestep ${start}`;
}

export function describeAgents(agents: readonly number[]): string {
  const more = agents.length > NAMED ? ` and ${agents.length - NAMED} more` : '';
  return `${agents.length === 1 ? 'agent' : 'agents'} ${agents.slice(0, NAMED).join(', ')}${more}`;
}

/** How far a mission is, and whom it is waiting for. */
export function describePulse(pulse: Pulse): string {
  const { state, barrier, done, total, absent, waitingFor, worldAbsent, idleSeconds } = pulse;
  if (pulse.obstacle) return `${state.toLowerCase()}: ${pulse.obstacle}`;
  if (state === 'PREPARING') return worldAbsent ? 'waiting for a world' : 'the world is preparing the site';
  const awaited = [
    ...(worldAbsent ? ['a world'] : []),
    ...(absent.length > 0 ? [`${describeAgents(absent)} to join`] : []),
    ...(absent.length === 0 && waitingFor.length > 0 && idleSeconds >= 2 ? [describeAgents(waitingFor)] : []),
  ];
  const waiting = awaited.length > 0 ? [`waiting for ${awaited.join(' and ')}`] : [];
  const figures = [...(barrier ? [`barrier ${barrier.timestep}`] : []), `${done} of ${total} actions`];
  return `${state.toLowerCase()}: ${[...(state === 'GATHERING' ? [] : figures), ...waiting].join(', ')}`;
}
