// Sorts the errors of NATS into those that pass and those that do not, and puts the latter into words.
import { messageOf, MoundError } from '@mound/model/core';

/** JetStream's own error codes, from nats-server's errors.json. */
export const API_ERRORS = {
  accountFull: 10002,
  noSuitablePeers: 10005,
  unavailable: 10008,
  serverFull: 10023,
  consumerLimit: 10026,
  streamLimit: 10027,
  memoryFull: 10028,
  offForAccount: 10039,
  diskFull: 10047,
  messageTooLarge: 10054,
  streamExists: 10058,
  noStream: 10059,
  subjectsTaken: 10065,
  wrongSequence: 10071,
  noCluster: 10074,
  storeFailed: 10077,
  maxBytesRequired: 10113,
  streamOffline: 10118,
  noTier: 10120,
  streamTooLarge: 10122,
  sequencePending: 10164,
} as const;

type ErrorName = keyof typeof API_ERRORS;

const STORAGE: ErrorName[] = ['accountFull', 'serverFull', 'memoryFull', 'diskFull', 'storeFailed', 'streamTooLarge'];

/** A refusal by NATS, in words that name the cause. */
export class NatsError extends MoundError {
  constructor(
    message: string,
    /** One of `API_ERRORS`, if JetStream gave it. */
    readonly code?: number,
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): number | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  if (typeof code === 'number') return code;
  return cause === undefined ? undefined : codeOf(cause);
}

export const hasCode = (error: unknown, ...names: ErrorName[]): boolean =>
  names.some((name) => API_ERRORS[name] === codeOf(error));

/** Whether the stream, the account or the server has no room for more. */
export const isStorageFull = (error: unknown): boolean => hasCode(error, ...STORAGE);

/** For `catch`, where a missing stream is an answer. */
export function unlessNoStream(error: unknown): undefined {
  if (!hasCode(error, 'noStream')) throw error;
}

/** For `catch`, where Mound can do without what NATS refuses. */
export function unlessRefused(error: unknown): undefined {
  if (!(error instanceof NatsError)) throw error;
}

function denialOf(error: unknown): Error | undefined {
  const { cause } = error as { cause?: unknown };
  return [error, cause].find((each) => (each as Error | undefined)?.name === 'PermissionViolationError') as
    Error | undefined;
}

/** Whether nobody subscribes to the subject of a request. The client takes that to mean that JetStream is off. */
export const isUnanswered = (error: unknown): boolean =>
  (error as Error).name === 'JetStreamNotEnabled' && codeOf(error) === undefined;

/** Whether waiting may cure an error, as when a server restarts or a cluster elects a leader. */
export function isTransient(error: unknown): boolean {
  if (error instanceof MoundError || denialOf(error) || hasCode(error, 'offForAccount')) return false;
  const { name = '', status } = error as { name?: string; status?: number };
  const passing = ['TimeoutError', 'RequestError', 'NoResponders', 'NoRespondersError', 'JetStreamNotEnabled'];
  // A file store fails to write while its server shuts down.
  const isClosing = hasCode(error, 'storeFailed') && /closed/.test(messageOf(error));
  if (passing.includes(name) || isClosing || hasCode(error, 'unavailable', 'streamOffline')) return true;
  return status === 503 && !isStorageFull(error);
}

function causeOf(error: unknown): string {
  const said = messageOf(error);
  const denial = denialOf(error);
  if (denial) return `denies what this role needs: ${denial.message}`;
  if (isStorageFull(error)) {
    return `has no JetStream storage left (${said}): delete streams, or raise the storage limit of the account or the server`;
  }
  if (hasCode(error, 'offForAccount')) return 'has JetStream turned off for this account: enable it there';
  if (hasCode(error, 'streamLimit')) {
    return 'allows this account no further stream: delete one, raise max_streams, or keep missions for less time (--keep)';
  }
  if (hasCode(error, 'noTier')) return 'gives this account no JetStream storage for a stream with 1 or 3 replicas';
  if (hasCode(error, 'subjectsTaken')) return "has another stream that stores the mission's subjects";
  if (hasCode(error, 'messageTooLarge')) return "refuses a message as too large: raise the stream's max_msg_size";
  if (said.includes('max_payload')) return 'refuses a message as too large: raise its max_payload';
  return `refuses a request: ${said}`;
}

/** `server` is how to name it, as in "NATS at nats://hub:4222". */
export function explain(error: unknown, server: string): MoundError {
  return error instanceof MoundError ? error : new NatsError(`${server} ${causeOf(error)}`, codeOf(error));
}
