// What `watch` costs beside an experiment of 10,000 runs, and how soon it answers on 100,000. Needs Linux.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readDatabase } from '../../src/store/database.js';
import { Matrix } from '../../src/store/matrix.js';
import { readPlan } from '../../src/store/plan.js';
import { Store } from '../../src/store/store.js';
import { REFRESH_MS, type Update } from '../../src/watch/browser/protocol.js';
import { Lab } from './lab.js';
import { CLI, runParts, verdict } from './measure.js';
import { type Shape, writeSyntheticStore } from './synthetic-store.js';

/** Linux counts a process's CPU time in hundredths of a second. */
const TICKS_PER_SECOND = 100;
const LONGEST_WATCH_SECONDS = 240;

const lab = new Lab();

class Watcher {
  private readonly tags: Map<string, string> = new Map();

  private constructor(
    private readonly child: ChildProcess,
    private readonly url: string,
  ) {}

  static async start(database: string): Promise<Watcher> {
    const child = spawn(process.execPath, [CLI, 'watch', database, '--port', '0']);
    process.on('exit', () => child.kill());
    const [line] = await once(child.stdout, 'data');
    return new Watcher(child, String(line).trim());
  }

  /** Of all its threads. */
  cpuSeconds(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  }

  /** Asks as an open page does, and returns the ids of the parts that came. */
  async refresh(): Promise<string[]> {
    const query = new URLSearchParams([...this.tags].map(([id, tag]) => ['have', `${id}:${tag}`]));
    const { parts }: Update = await (await fetch(`${this.url}update?${query}`)).json();
    for (const [id, { tag }] of Object.entries(parts)) this.tags.set(id, tag);
    return Object.keys(parts);
  }

  async time(path: string): Promise<{ seconds: number; text: string }> {
    const [start, cpuBefore] = [performance.now(), this.cpuSeconds()];
    const page = await (await fetch(this.url + path)).text();
    if (!page.includes('table-summary')) throw new Error(`${path} has no report: ${page.slice(-300)}`);
    const seconds = (performance.now() - start) / 1000;
    return { seconds, text: `${seconds.toFixed(2)} s (CPU ${(this.cpuSeconds() - cpuBefore).toFixed(2)} s)` };
  }

  stop(): void {
    this.child.kill();
  }
}

/** Adds seeds to a database's plan. Each call of `addRun` then stores one of the new runs, as a running experiment does. */
function extend(database: string): { addRun(): void; close(): void } {
  const stored = readDatabase(database, (opened) => readPlan(opened, database));
  const matrix = new Matrix({ ...stored, seeds: [...stored.seeds, 1001, 1002] });
  const store = new Store(database, {
    version: '0',
    node: process.version,
    cpu: 'none',
    host: 'none',
    workers: 1,
  });
  store.savePlan(matrix.plan);
  let series = 0;
  const fair = { status: 'done', error: null, disturbance: null, lostSeconds: 0, solution: null } as const;
  return {
    addRun: () => {
      const index = ++series * matrix.plan.seeds.length - 1;
      const objective = 0.99e5 * (1 + matrix.position(index).instance);
      const trace = Float64Array.of(10, 1, objective);
      store.saveRuns([
        [matrix.run(index), { ...fair, objective, elapsedSeconds: 10, evaluations: 1, trace }],
      ]);
    },
    close: () => store.close(),
  };
}

/** From the first page to the end of the first drawing that the page did not ask for, which is one whole cycle. */
async function share(): Promise<void> {
  const database = join(lab.folder, 'share.sqlite');
  writeSyntheticStore(database, { instances: 50, settings: 10, seeds: 20 });
  const experiment = extend(database);
  const watcher = await Watcher.start(database);
  const percentWhile = async (goesOn: (seconds: number) => Promise<boolean>): Promise<[number, number]> => {
    const [start, cpuBefore] = [performance.now(), watcher.cpuSeconds()];
    const seconds = (): number => (performance.now() - start) / 1000;
    do {
      experiment.addRun();
      await sleep(REFRESH_MS);
    } while (await goesOn(seconds()));
    return [(100 * (watcher.cpuSeconds() - cpuBefore)) / seconds(), seconds()];
  };
  const [unseen] = await percentWhile(async (seconds) => seconds < 4);
  verdict('with no page open', `${unseen.toFixed(2)}% of a core`, 'next to none', unseen < 0.5);
  await watcher.refresh();
  // The first drawing compiles the code, so the second is the one whose cost sets the usual pace.
  experiment.addRun();
  await watcher.time('update?now');
  await watcher.refresh();
  let [counts, drawings] = [0, 0];
  const [percent, seconds] = await percentWhile(async (elapsed) => {
    const parts = await watcher.refresh();
    if (parts.includes('progress')) counts++;
    if (parts.includes('report')) drawings++;
    return drawings === 0 && elapsed < LONGEST_WATCH_SECONDS;
  });
  const figure = `${percent.toFixed(2)}% of a core over ${seconds.toFixed(0)} s, with ${counts} new counts and ${drawings} new report`;
  verdict('with a page open on 10,000 runs', figure, 'under 2%', percent < 2 && drawings > 0);
  watcher.stop();
  experiment.close();
}

async function large(shape: Shape): Promise<void> {
  const database = join(lab.folder, `${shape.settings}.sqlite`);
  writeSyntheticStore(database, shape);
  const experiment = extend(database);
  const watcher = await Watcher.start(database);
  console.log(`${shape.instances} instances × ${shape.settings} settings × ${shape.seeds} seeds`);
  console.log(`       the first page: ${(await watcher.time('')).text}`);
  const pages = {
    'the same page again': '',
    'a reload after a new run': '',
    'read and drawn anew after another': 'update?now',
    'with a baseline': `?baseline=${encodeURIComponent('sweep alpha=0 beta=0 rho=0')}`,
    'a tenth of the instances': '?instances=made-up1*',
  };
  for (const [what, path] of Object.entries(pages)) {
    if (what.includes('after')) experiment.addRun();
    const { seconds, text } = await watcher.time(path);
    verdict(what, text, 'within 2 s', seconds < 2);
  }
  watcher.stop();
  experiment.close();
}

await runParts({
  share,
  study: () => large({ instances: 100, settings: 10, seeds: 100 }),
  sweep: () => large({ instances: 100, settings: 100, seeds: 10 }),
});
