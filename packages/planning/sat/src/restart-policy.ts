/** In conflicts. */
const LUBY_UNIT = 512;
const INTERVAL = 1000;

/**
 * When to restart, and when to reduce the clause database. The search alternates between two modes. The focused mode
 * restarts as soon as recent clauses have a worse glue than the average, as Glucose does, and is good at refuting. The
 * stable mode restarts by the Luby sequence, and is good at finding models.
 */
export class RestartPolicy {
  conflicts = 0;
  stable = false;

  private recentGlue = 0;
  private usualGlue = 0;
  private stableRestarts = 0;
  private restartedAt = 0;
  private readonly reductions = new ConflictTimer((count) => INTERVAL * (1 + Math.sqrt(count)));
  private readonly switches = new ConflictTimer((count) => INTERVAL * count);

  get wantsRestart(): boolean {
    const run = this.conflicts - this.restartedAt;
    if (this.conflicts >= this.reductions.next) return true;
    if (this.stable) return run >= LUBY_UNIT * luby(this.stableRestarts);
    return run >= 10 && this.recentGlue > 1.1 * this.usualGlue;
  }

  noteConflict(glue: number): void {
    this.conflicts++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, 10_000);
  }

  /** Records a restart, and says whether to reduce the clause database and whether to reset the target phases. */
  restart(): { reduce: boolean; retarget: boolean } {
    this.restartedAt = this.conflicts;
    this.stableRestarts++;
    const retarget = this.switches.isDue(this.conflicts);
    if (retarget) [this.stable, this.stableRestarts] = [!this.stable, 0];
    return { reduce: this.reductions.isDue(this.conflicts), retarget };
  }
}

class ConflictTimer {
  next: number;
  private count = 1;

  constructor(private readonly interval: (count: number) => number) {
    this.next = interval(1);
  }

  isDue(now: number): boolean {
    if (now < this.next) return false;
    this.next = now + this.interval(++this.count);
    return true;
  }
}

/** The sequence 1, 1, 2, 1, 1, 2, 4, … of Luby, Sinclair and Zuckerman, from index 0. */
function luby(index: number): number {
  let rest = index + 1;
  for (;;) {
    const power = 2 ** (31 - Math.clz32(rest));
    if (rest === 2 * power - 1) return power;
    rest -= power - 1;
  }
}
