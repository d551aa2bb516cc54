// One build of the fault campaign, through all the runs and missions that it takes.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { kit, mound, only, track } from './kit.mjs';

export function signal(target, name) {
  try {
    return target && process.kill(target.pid, name);
  } catch {
    return false;
  }
}

export class Trial {
  runs = [];
  /** One for each mission of each run. */
  tracks = [];

  constructor(args, env, folder) {
    Object.assign(this, { args, env, folder });
  }

  get run() {
    return this.runs.at(-1);
  }

  get mission() {
    return this.tracks.at(-1);
  }

  get progress() {
    return only('progress', this.mission.events).at(-1);
  }

  children(pattern) {
    return kit.descendants(this.run).filter(({ command }) => pattern.test(command));
  }

  /** Starts the same command, for the first time or again. */
  async start() {
    const run = mound(['run', ...this.args, '--state', this.folder, '--json'], this.env);
    Object.assign(run, { tracked: 0 });
    void run.exit.then(() => (run.hasExited = true));
    this.runs.push(run);
    await this.until(() => run.tracked > 0);
  }

  /** Waits for a condition or the run's end, and meanwhile follows each mission that the run announces. */
  async until(condition) {
    for (const { run } = this; !run.hasExited && !condition(); await kit.sleep(20)) {
      const line = run.output.match(/^Mission \S+ on \S+\n/gm)?.[run.tracked];
      if (!line) continue;
      const tracked = await track(run, {}, new RegExp(line.replace(/Mission (\S+) on (\S+)/, 'Mission ($1) on ($2)')))
        // The run may have ended meanwhile.
        .catch(() => undefined);
      if (tracked) this.tracks.push(tracked);
      run.tracked++;
    }
  }

  /** Waits for more actions of the run under way, in whichever mission. Returns whether it is still building. */
  async after(actions) {
    const since = Date.now();
    const isNew = ({ time, message }) => time > since && message.type === 'report';
    const count = () => this.tracks.reduce((sum, { events }) => sum + events.filter(isNew).length, 0);
    await this.until(() => count() >= actions && this.progress?.state === 'BUILDING');
    return !this.run.hasExited;
  }

  /** Kills every process at once, but those that are `spared`. */
  async cutPower(spared = /$^/) {
    const all = [this.run, ...this.children(/./).filter(({ command }) => !spared.test(command))];
    for (const name of ['SIGSTOP', 'SIGKILL']) for (const target of all) signal(target, name);
    await this.run.exit;
  }

  /** Copies the NATS store as it is. The function that is returned puts the copy back. */
  copyStore() {
    const [store, copy] = [join(this.folder, 'nats', 'jetstream'), `${this.folder}-store`];
    const [server] = this.children(/nats-server --config/);
    signal(server, 'SIGSTOP');
    rmSync(copy, { recursive: true, force: true });
    cpSync(store, copy, { recursive: true });
    signal(server, 'SIGCONT');
    return () => {
      rmSync(store, { recursive: true, force: true, maxRetries: 5 });
      cpSync(copy, store, { recursive: true });
    };
  }

  /** What the last run printed, and how many actions were confirmed under more than one lease. */
  async outcome() {
    await this.until(() => false);
    const outcomes = await Promise.all(this.tracks.map(({ outcome }) => outcome));
    const { status, error, mismatches, resumed, repairs } = JSON.parse(/^\{.*\}$/m.exec(this.run.output)?.[0] ?? '{}');
    const twice = Math.max(0, ...outcomes.map((each) => each.twice));
    return { code: await this.run.exit, state: status?.toUpperCase(), error, mismatches, twice, resumed, repairs };
  }
}
