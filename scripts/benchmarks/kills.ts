// Kills an experiment with SIGKILL at 1,000 random moments, and resumes it each time. Whenever it comes to its end,
// it is compared with an undisturbed one and begun afresh.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/algorithms/random.js';
import { connect } from '../../src/store/sqlite.js';
import { generated, Lab } from './lab.js';
import { CLI, runParts, verdict } from './measure.js';

const KILLS = 1000;
/** The factor by which the span of the kills grows or shrinks from one round to the next. */
const STEP = 1.1;

const lab = new Lab();
const random = new Random(1);
const database = join(lab.folder, 'killed', 'runs.sqlite');
const config = {
  instances: [generated(30), generated(60), generated(90)],
  algorithms: ['dh', 'rls', 'ea'],
  seeds: 30,
  maxEvaluations: 20_000,
};
const command = ['run', lab.write('killed.json', config), '--db', database];

/** Opened read-only, so that recovering from the kill is left to the next `run`. */
function query(sql: string): string[] {
  const connection = connect(database, { readonly: true });
  try {
    return connection.prepare<[], string>(sql).pluck().all();
  } finally {
    connection.close();
  }
}

function storedRuns(): Set<string> {
  const started =
    existsSync(database) &&
    !existsSync(`${database}-journal`) &&
    query('SELECT name FROM sqlite_schema').length > 0;
  return new Set(started ? query('SELECT key || finished_at FROM runs') : []);
}

function exported(source: string): string {
  const { stdout } = lab.call(['export', source, '--format', 'json', '--solutions']);
  return stdout.replace(/"elapsedSeconds":[^,]+/g, '');
}

/** The milliseconds that the last start took to announce its runs, and within which kills fall after that. */
const spans = { starting: 500, working: 200 };

/** Starts the experiment and kills it at a random moment of one phase. False if it came to its end first. */
async function startAndKill(phase: keyof typeof spans, workers: number): Promise<boolean> {
  const start = performance.now();
  const child = spawn(process.execPath, [CLI, ...command, '--workers', `${workers}`], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exit = once(child, 'exit');
  if (phase === 'working') {
    await Promise.race([once(child.stderr, 'data'), exit]);
    spans.starting = performance.now() - start;
  }
  const timer = setTimeout(() => child.kill('SIGKILL'), random.float() * spans[phase]);
  const [code, signal] = await exit;
  clearTimeout(timer);
  if (signal === 'SIGKILL' || code === 0) return code !== 0;
  throw new Error(`After a kill, thieflab ended with ${signal ?? code}.`);
}

async function kills(): Promise<void> {
  lab.run('calm', config);
  const calm = exported('calm.json');
  const counts = { kills: 0, afterNewRuns: 0, lost: 0, experiments: 0, identical: 0, intact: 0 };
  let before = new Set<string>();
  const findsNewRuns = (): boolean => {
    const [earlier, now] = [before, storedRuns()];
    counts.lost += [...earlier].filter((run) => !now.has(run)).length;
    before = now;
    return now.size > earlier.size;
  };
  const compareAndRemove = (): void => {
    findsNewRuns();
    counts.experiments++;
    if (exported(database) === calm) counts.identical++;
    if (query('PRAGMA integrity_check')[0] === 'ok') counts.intact++;
    rmSync(join(lab.folder, 'killed'), { recursive: true });
    before = new Set();
    console.error(`${counts.kills} kills so far, ${counts.lost} runs lost`);
  };

  for (let round = 0; counts.kills < KILLS; round++) {
    const phase = round % 5 === 0 ? 'starting' : 'working';
    if (!(await startAndKill(phase, 1 + (round % 2)))) {
      compareAndRemove();
      continue;
    }
    counts.kills++;
    const gained = findsNewRuns();
    if (gained) counts.afterNewRuns++;
    // On any machine, this brings about half of these kills after the round's first stored run. Once all runs
    // are stored, the span only grows, until a round is left to end by itself.
    if (phase === 'working') spans.working *= gained ? 1 / STEP : STEP;
  }
  lab.call(command);
  compareAndRemove();

  const { afterNewRuns, lost, experiments, identical, intact } = counts;
  verdict(
    `kills after new runs were stored, of ${KILLS}`,
    `${afterNewRuns}`,
    'a fifth or more',
    afterNewRuns >= KILLS / 5,
  );
  verdict('stored runs lost or done again', `${lost}`, '0', lost === 0);
  verdict(
    'identical exports, timings aside',
    `${identical} of ${experiments}`,
    'all',
    identical === experiments,
  );
  verdict("passes of SQLite's integrity check", `${intact} of ${experiments}`, 'all', intact === experiments);
}

await runParts({ kills });
