/**
 * The heights through which a column goes. It rises and falls in waves, which are numbered from its last: a parent
 * follows its children up and down, one level behind, and then settles at its own target.
 */
export interface Profile {
  /** Peak and following valley of each wave. Before the oldest of these the column is 0. */
  readonly waves: readonly number[];
  /** How many waves go by in the subtree, those included that leave this column at 0. */
  readonly span: number;
  /** 1 if the column rises in a wave of its own, after its children's. */
  readonly extra: number;
  /** Whether anything in the subtree comes down in the last wave. */
  readonly falls: boolean;
  /** Deliveries and pick-ups on this column. */
  readonly tasks: number;
  readonly highest: number;
}

export const IDLE: Profile = { waves: [], span: 0, extra: 0, falls: false, tasks: 0, highest: 0 };

const UNBOUND = 1 << 20;

/** Gathers what children ask of a column, wave by wave. Reused, since the forest's search asks millions of times. */
export class ProfileBuilder {
  private readonly leastPeak: number[] = [];
  private readonly mostValley: number[] = [];
  /** For each child, the wave before its first, which must end at 0. */
  private readonly starts: number[] = [];
  private span = 0;
  /** From this wave back, no child needs the column above 0. */
  private reach = 0;

  /** `shift` is how many waves before its siblings' end the child is done. */
  addChild({ waves, span, falls }: Profile, shift: number): void {
    if (span === 0) return;
    const { leastPeak, mostValley } = this;
    for (; this.span < span + shift; this.span++) {
      leastPeak[this.span] = 0;
      mostValley[this.span] = UNBOUND;
    }
    const own = waves.length / 2;
    for (let wave = 0; wave < own; wave++) {
      const at = wave + shift;
      leastPeak[at] = Math.max(leastPeak[at]!, waves[2 * wave]! - 1);
      if (leastPeak[at] > 0) this.reach = Math.max(this.reach, at + 1);
      if (wave > 0 || falls) mostValley[at] = Math.min(mostValley[at]!, waves[2 * wave + 1]!);
    }
    // While the child is at 0, agents must be able to get there.
    for (let wave = Math.max(own, falls ? 0 : 1); wave < span; wave++) mostValley[wave + shift] = 0;
    this.starts.push(span + shift);
  }

  /** Asks for a height in the last wave, as a child one higher would. */
  addLift(height: number): void {
    this.addChild({ ...IDLE, waves: [height + 1, height + 1], span: 1 }, 0);
  }

  /** The profile of a column that serves the added children and ends at `target`. */
  finish(target: number): Profile {
    const { leastPeak, mostValley, starts, span, reach } = this;
    while (starts.length > 0) {
      const start = starts.pop()!;
      if (start < span) mostValley[start] = 0;
    }
    this.span = this.reach = 0;
    if (span === 0)
      return target === 0
        ? IDLE
        : { waves: [target, target], span: 1, extra: 0, falls: false, tasks: target, highest: target };

    const extra = target > mostValley[0]! ? 1 : 0;
    const count = Math.max(reach, target > 0 && !extra ? 1 : 0) + extra;
    const waves = new Array<number>(2 * count);
    let height = 0;
    let tasks = 0;
    let highest = 0;
    for (let wave = count - 1; wave >= 0; wave--) {
      const asked = wave >= extra ? leastPeak[wave - extra]! : 0;
      const peak = Math.max(height, asked, wave === 0 ? target : 0);
      const valley = wave === 0 ? target : Math.min(peak, mostValley[wave - extra]!);
      tasks += 2 * peak - height - valley;
      highest = Math.max(highest, peak);
      waves[2 * wave] = peak;
      waves[2 * wave + 1] = height = valley;
    }
    const falls = !extra && (mostValley[0] !== UNBOUND || (count > 0 && waves[0]! > target));
    return { waves, span: span + extra, extra, falls, tasks, highest };
  }
}

/** Whether a parent could tell the two apart. */
export function looksAlike(a: Profile, b: Profile): boolean {
  if (a.span !== b.span || a.falls !== b.falls || a.waves.length !== b.waves.length) return false;
  for (let index = 0; index < a.waves.length; index++) if (a.waves[index] !== b.waves[index]) return false;
  return true;
}
