// Usage: node dist/scripts/benchmarks/kills.js [number of accidents, by default 1000]
// Puts experiments through accidents at random moments: SIGKILL, SIGHUP under nohup, and the removal of the database.
// After each it resumes. An experiment that comes to its end is compared with an undisturbed one, and begun afresh.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Random } from '../../src/algorithms/random.js';
import { readActivity } from '../../src/experiment/running/activity.js';
import { mergeDatabases } from '../../src/store/merge.js';
import { connect } from '../../src/store/sqlite.js';
import { generated, Lab } from './lab.js';
import { CLI, verdict } from './measure.js';

const ACCIDENTS = Number(process.argv[2] ?? 1000);
/** The factor by which the span of the accidents grows or shrinks from one start to the next. */
const STEP = 1.2;

const lab = new Lab();
const random = new Random(1);
const config = lab.write('c.json', {
  instances: [generated(30), generated(60), generated(90)],
  algorithms: ['dh', 'rls', 'ea'],
  seeds: 30,
  maxEvaluations: 20_000,
});
const accidents = { kills: 0, hangups: 0, removals: 0 };
const counts = { afterNewRuns: 0, lost: 0, experiments: 0, identical: 0, intact: 0 };
const total = (): number => accidents.kills + accidents.hangups + accidents.removals;

function exported(database: string): string {
  const { stdout } = lab.call(['export', database, '--format', 'json', '--solutions']);
  return stdout.replace(/"elapsedSeconds":[^,]+/g, '');
}

/** One database, with the process that is working on it. */
class Victim {
  private stored: Set<string> = new Set();
  /** The milliseconds that the last start took to announce its runs, and within which accidents fall after that. */
  private readonly spans = { starting: 500, working: 0 };

  constructor(
    private readonly database: string,
    private readonly calm: string,
  ) {}

  async suffer(): Promise<void> {
    for (let round = 0; total() < ACCIDENTS; round++) {
      const before = this.stored.size;
      const hasEnded = await this.start(round);
      this.checkRuns();
      const gained = this.stored.size > before;
      if (hasEnded) this.compareAndRemove();
      else if (gained) counts.afterNewRuns++;
      // On any machine, this brings about half of the stops after the start's first stored run.
      if (round % 5 > 0 && !hasEnded) this.spans.working *= gained ? 1 / STEP : STEP;
    }
    await once(this.spawn(1), 'close');
    this.checkRuns();
    this.compareAndRemove();
  }

  /** Every fifth start is killed while it starts up. The others get a hangup, then a kill or a removal. True if it ended first. */
  private async start(round: number): Promise<boolean> {
    const began = performance.now();
    const child = this.spawn(1 + (round % 2));
    let stderr = '';
    const announced = new Promise((resolve) => {
      child.stderr?.on('data', (text) => {
        stderr += text;
        resolve(null);
      });
    });
    const closed = once(child, 'close');
    const wait = (span: number): Promise<unknown> =>
      Promise.race([setTimeout(random.float() * span), closed]);
    let isRemoved = false;
    if (round % 5 === 0) await wait(this.spans.starting);
    else {
      await Promise.race([announced, closed]);
      this.spans.starting = performance.now() - began;
      this.spans.working ||= 2 * this.spans.starting;
      await wait(this.spans.working / 2);
      if (child.kill('SIGHUP')) accidents.hangups++;
      await wait(this.spans.working / 2);
      isRemoved = round % 5 > 2 && this.remove(child);
    }
    if (!isRemoved) child.kill('SIGKILL');
    const [code, signal] = await closed;
    // Node drops its signal handlers as it exits, so a hangup may end a process that has done all its work.
    if (signal === 'SIGHUP' && exported(this.database) === this.calm) return true;
    const rescued = /saved in (\S+\.sqlite)/.exec(stderr)?.[1];
    if (isRemoved && code === 2 && rescued) {
      accidents.removals++;
      mergeDatabases([rescued], this.database);
      rmSync(rescued);
    } else if (signal === 'SIGKILL') accidents.kills++;
    else if (code !== 0 || isRemoved) throw new Error(`thieflab ended with ${signal ?? code}:\n${stderr}`);
    return code === 0;
  }

  private spawn(workers: number): ChildProcess {
    const args = [process.execPath, CLI, 'run', config, '--db', this.database, '--workers', `${workers}`];
    const child = spawn('nohup', args, { stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr?.resume();
    return child;
  }

  /** Removes the database's folder, if the process is still doing runs. It is paused, so that it cannot end meanwhile. */
  private remove(child: ChildProcess): boolean {
    if (readActivity(this.database)?.pid !== child.pid) return false;
    this.checkRuns();
    child.kill('SIGSTOP');
    const isAtWork = readActivity(this.database)?.pid === child.pid;
    if (isAtWork) rmSync(dirname(this.database), { recursive: true, maxRetries: 3 });
    child.kill('SIGCONT');
    return isAtWork;
  }

  /** Counts the runs that were stored at the last look, and are gone or have been done again. */
  private checkRuns(): void {
    const hasTables =
      existsSync(this.database) &&
      !existsSync(`${this.database}-journal`) &&
      this.query('SELECT name FROM sqlite_schema').length > 0;
    const now = new Set(hasTables ? this.query('SELECT key || finished_at FROM runs') : []);
    counts.lost += [...this.stored].filter((run) => !now.has(run)).length;
    this.stored = now;
  }

  private compareAndRemove(): void {
    counts.experiments++;
    if (exported(this.database) === this.calm) counts.identical++;
    if (this.query('PRAGMA integrity_check')[0] === 'ok') counts.intact++;
    rmSync(dirname(this.database), { recursive: true });
    this.stored = new Set();
    console.error(`${total()} accidents so far, ${counts.lost} runs lost`);
  }

  /** Opened read-only, so that recovering from a kill is left to the next `run`. */
  private query(sql: string): string[] {
    const connection = connect(this.database, { readonly: true });
    try {
      return connection.prepare<[], string>(sql).pluck().all();
    } finally {
      connection.close();
    }
  }
}

lab.call(['run', config, '--db', 'calm.sqlite']);
const calm = exported('calm.sqlite');
const databases = Array.from({ length: Math.min(8, availableParallelism()) }, (_, k) =>
  join(lab.folder, `${k}`, 'runs.sqlite'),
);
await Promise.all(databases.map((database) => new Victim(database, calm).suffer()));

const { kills, hangups, removals } = accidents;
const { afterNewRuns, lost, experiments, identical, intact } = counts;
verdict(
  'accidents',
  `${kills} kills, ${hangups} hangups, ${removals} removals`,
  'some of each',
  kills * hangups * removals > 0,
);
verdict(
  'kills and removals after new runs were stored',
  `${afterNewRuns}`,
  'a fifth or more',
  afterNewRuns >= (kills + removals) / 5,
);
verdict('stored runs lost or done again', `${lost}`, '0', lost === 0);
verdict(
  'identical exports, timings aside',
  `${identical} of ${experiments}`,
  'all',
  identical === experiments,
);
verdict("passes of SQLite's integrity check", `${intact} of ${experiments}`, 'all', intact === experiments);
