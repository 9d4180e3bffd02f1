// Kills an experiment with SIGKILL at 50 random moments, resuming each time, and compares it with an undisturbed one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Random } from '../../src/algorithms/random.js';
import { generated, Lab } from './lab.js';
import { CLI, runParts, verdict } from './measure.js';

const KILLS = 50;

const lab = new Lab();
const database = join(lab.folder, 'results', 'killed.sqlite');
const config = {
  instances: [generated(30), generated(60), generated(90)],
  algorithms: ['dh', 'rls', 'ea'],
  seeds: 400,
  maxEvaluations: 300_000,
};

/** Opened read-only, so that recovering from the kill is left to the next `run`. */
function query(sql: string): string[] {
  const connection = new Sqlite(database, { readonly: true });
  try {
    return connection.prepare<[], string>(sql).pluck().all();
  } finally {
    connection.close();
  }
}

function storedRuns(): string[] {
  const started =
    existsSync(database) &&
    !existsSync(`${database}-journal`) &&
    query('SELECT name FROM sqlite_schema').length > 0;
  return started ? query('SELECT key || finished_at FROM runs') : [];
}

function exported(name: string): string {
  const { stdout } = lab.call(['export', `${name}.json`, '--format', 'json', '--solutions']);
  return stdout.replace(/"elapsedSeconds":[^,]+/g, '');
}

async function kills(): Promise<void> {
  const calm = lab.run('calm', config);
  const startUp = lab.run('one', { ...config, seeds: 1 }).seconds;
  const path = lab.write('killed.json', config);
  const random = new Random(1);
  let killed = 0;
  let gainful = 0;
  let lost = 0;
  let before: string[] = [];
  for (let round = 0; round < KILLS; round++) {
    const child = spawn(process.execPath, [CLI, 'run', path], {
      cwd: lab.folder,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    // One round in five is killed while it starts. The others are killed once they have announced their runs,
    // soon enough that all rounds together do only part of the work.
    const early = round % 5 === 0;
    if (!early) await once(child.stderr, 'data');
    const seconds = random.float() * (early ? startUp : (1.5 * calm.seconds) / KILLS);
    const timer = setTimeout(() => child.kill('SIGKILL'), 1000 * seconds);
    const [, signal] = await once(child, 'exit');
    clearTimeout(timer);
    const after = new Set(storedRuns());
    if (signal === 'SIGKILL') killed++;
    if (after.size > before.length) gainful++;
    lost += before.filter((run) => !after.has(run)).length;
    before = [...after];
  }
  lab.run('killed', config);
  const same = exported('killed') === exported('calm');
  const [integrity] = query('PRAGMA integrity_check');
  verdict(
    'kills',
    `${killed}, of which ${gainful} after new runs were stored; ${before.length} runs by then`,
    `${KILLS}`,
    killed === KILLS && gainful > 0,
  );
  verdict('stored runs lost or done again', `${lost}`, '0', lost === 0);
  verdict('the export, timings aside', same ? 'identical' : 'different', 'identical', same);
  verdict("SQLite's integrity check", integrity, 'ok', integrity === 'ok');
}

await runParts({ kills });
