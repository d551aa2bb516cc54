/** A failure whose message is written for the user. Anything else that is thrown is a bug. */
export class MoundError extends Error {
  override name = 'MoundError';
}

/** A file, flag or argument that cannot be used as given. */
export class InputError extends MoundError {
  override name = 'InputError';
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
