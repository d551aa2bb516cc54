// The findings of `mound doctor`, and how each check is run and shown.
import { messageOf, MoundError } from '@mound/model/core';
import { whenAborted } from '../interrupt';

export interface Finding {
  readonly check: string;
  readonly result: 'passed' | 'failed' | 'skipped';
  /** What was found. After a failure, it names the setting to change. */
  readonly detail: string;
}

export class Checklist {
  readonly findings: Finding[] = [];

  constructor(private readonly onFinding: (finding: Finding) => void) {}

  /**
   * Runs a check, which returns what it found or throws, and says whether it passed. It is skipped unless `isPossible`.
   * When `signal` fires, the check fails with `ifLate`.
   */
  async run(
    check: string,
    work: () => Promise<string> | string,
    { isPossible = true, signal, ifLate = 'no answer came in time' }: CheckOptions = {},
  ): Promise<boolean> {
    if (!isPossible || signal?.aborted) {
      this.add({
        check,
        result: 'skipped',
        detail: isPossible ? 'no time was left' : 'an earlier check must pass first',
      });
      return false;
    }
    const late = async (deadline: AbortSignal): Promise<never> => {
      await whenAborted(deadline);
      throw new MoundError(ifLate);
    };
    try {
      this.add({ check, result: 'passed', detail: await Promise.race([work(), ...(signal ? [late(signal)] : [])]) });
      return true;
    } catch (error) {
      this.add({ check, result: 'failed', detail: signal?.aborted ? ifLate : messageOf(error) });
      return false;
    }
  }

  private add(finding: Finding): void {
    this.findings.push(finding);
    this.onFinding(finding);
  }
}

interface CheckOptions {
  readonly isPossible?: boolean;
  readonly signal?: AbortSignal;
  readonly ifLate?: string;
}

/** A line of a Markdown task list. A server's words may be in it, so they are kept to one line of plain text. */
export function showFinding({ check, result, detail }: Finding): string {
  const text = detail.replace(/\p{Cc}+/gu, ' ');
  return result === 'passed' ? `- [x] ${check}: ${text}` : `- [ ] ${check}: ${result.toUpperCase()}, ${text}`;
}
