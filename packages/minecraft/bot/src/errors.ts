import { MoundError } from '@mound/model/core';

/**
 * - `disconnected`: join again, and repeat the step.
 * - `displaced`: the bot's cell or game mode is wrong. Have the operator put it back, and repeat the step.
 * - `obstructed`: a mob, a boat or a minecart is in the way. Have the operator move it, and repeat the step.
 * - `tampered`: the site is not as the plan has it.
 * - `refused`: the server will not let the bot do it.
 */
export type BotFailure = 'disconnected' | 'displaced' | 'obstructed' | 'tampered' | 'refused';

export class BotError extends MoundError {
  override name = 'BotError';

  constructor(
    readonly reason: BotFailure,
    message: string,
  ) {
    super(message);
  }
}
