/**
 * The heights through which a column goes during the build, as a series of waves. A wave is a rise to a peak and then a
 * fall to a valley. Waves are numbered backward: wave 0 is the last. A parent follows its children up and down, one
 * level behind, and ends at its own target height.
 */
export interface HeightProfile {
  /** The peak and the valley of each wave, last wave first. The column starts at 0. */
  readonly waves: readonly number[];
  /** The number of waves in the subtree, including those in which this column stays at 0. */
  readonly span: number;
  /** 1 if the column rises in a wave of its own, after its children's. */
  readonly extra: number;
  /** Whether anything in the subtree comes down in the last wave. */
  readonly falls: boolean;
  /** Deliveries and pick-ups on this column. */
  readonly tasks: number;
  readonly highest: number;
}

export const IDLE: HeightProfile = { waves: [], span: 0, extra: 0, falls: false, tasks: 0, highest: 0 };

const UNBOUNDED = 1 << 20;

/** Derives a column's profile from its children's. One builder is reused, since annealing derives millions. */
export class HeightProfileBuilder {
  private readonly leastPeak: number[] = [];
  private readonly mostValley: number[] = [];
  /** For each child, the wave before its first, which must end at 0. */
  private readonly starts: number[] = [];
  private span = 0;
  /** From this wave back, no child needs the column above 0. */
  private reach = 0;

  /** `waveOffset` is how many waves earlier than its siblings the child finishes. */
  addChild({ waves, span, falls }: HeightProfile, waveOffset: number): void {
    if (span === 0) return;
    const { leastPeak, mostValley } = this;
    for (; this.span < span + waveOffset; this.span++) {
      leastPeak[this.span] = 0;
      mostValley[this.span] = UNBOUNDED;
    }
    const own = waves.length / 2;
    for (let wave = 0; wave < own; wave++) {
      const at = wave + waveOffset;
      leastPeak[at] = Math.max(leastPeak[at]!, waves[2 * wave]! - 1);
      if (leastPeak[at] > 0) this.reach = Math.max(this.reach, at + 1);
      if (wave > 0 || falls) mostValley[at] = Math.min(mostValley[at]!, waves[2 * wave + 1]!);
    }
    // While the child is at 0, agents must be able to get there.
    for (let wave = Math.max(own, falls ? 0 : 1); wave < span; wave++) mostValley[wave + waveOffset] = 0;
    this.starts.push(span + waveOffset);
  }

  /** Requires a height in the last wave, as a child one level higher would. */
  addSpareHeight(height: number): void {
    this.addChild({ ...IDLE, waves: [height + 1, height + 1], span: 1 }, 0);
  }

  /** The profile of a column that serves the added children and ends at `target`. */
  finish(target: number): HeightProfile {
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
    const falls = !extra && (mostValley[0] !== UNBOUNDED || (count > 0 && waves[0]! > target));
    return { waves, span: span + extra, extra, falls, tasks, highest };
  }
}

/** Whether the two profiles make the same demands on a parent, whose own profile then needs no update. */
export function sameForParent(a: HeightProfile, b: HeightProfile): boolean {
  if (a.span !== b.span || a.falls !== b.falls || a.waves.length !== b.waves.length) return false;
  for (let index = 0; index < a.waves.length; index++) if (a.waves[index] !== b.waves[index]) return false;
  return true;
}
