// The names of missions, crews, streams and subjects.
import { randomBytes } from 'node:crypto';
import { InputError } from '@mound/model/core';
import type { OutgoingMessage, MessageType } from '@mound/mission/protocol';

export const DEFAULT_CREW = 'default';
export const WORLDS_SUBJECT = 'mound.worlds';
export const STREAM_PREFIX = 'MOUND_';

export const isName = (name: string): boolean => /^[a-z0-9][a-z0-9_-]{0,47}$/.test(name);

/** Names become parts of subjects and, on the NATS server, of folders, where case may not count. */
export function checkName(what: 'mission' | 'crew', name: string): string {
  if (isName(name)) return name;
  throw new InputError(
    `${JSON.stringify(name.slice(0, 60))} cannot name a ${what}: use up to 48 small letters, digits, - and _`,
  );
}

/** A JetStream domain is one token of a subject. */
export const isDomain = (name: string): boolean => /^[^\s\p{Cc}.*>]+$/u.test(name);

/** A fresh name for a mission or a crew, which starts with what it can keep of `hint`. */
export function newName(hint = ''): string {
  const words = hint.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return [words.join('-').slice(0, 24), randomBytes(4).toString('hex')].filter(Boolean).join('-');
}

/** Below `mound.MISSION.`. A `*` stands for an agent or a role. */
const TOPICS = {
  opening: 'plan.opening',
  columns: 'plan.columns',
  palette: 'plan.palette',
  blocks: 'plan.blocks',
  instructions: 'plan.agent.*',
  planEnd: 'plan.end',
  planning: 'event.planning',
  progress: 'event.progress',
  stateChange: 'event.state',
  report: 'event.action.*',
  notice: 'event.notice',
  command: 'event.command',
  site: 'event.site',
  barrier: 'barrier',
  release: 'release.*',
  pulse: 'pulse',
  claim: 'claim.*',
  assist: 'assist',
} as const satisfies Partial<Record<MessageType, string>>;

/** The kinds of message that have a subject within a mission. */
export type Topic = keyof typeof TOPICS;

export function subjectFor(mission: string, topic: Topic, token: number | string = '*'): string {
  return `mound.${mission}.${TOPICS[topic].replace('*', String(token))}`;
}

/**
 * The only subject on which a message is accepted. NATS permissions are by subject, so this extends them to the
 * content.
 */
export function subjectOf(mission: string, message: OutgoingMessage): string | undefined {
  if (!(message.type in TOPICS)) return undefined;
  const token =
    message.type === 'claim' ? (message.role ?? 'AGENT').toLowerCase() : 'agent' in message && message.agent;
  return subjectFor(mission, message.type as Topic, token || 0);
}
