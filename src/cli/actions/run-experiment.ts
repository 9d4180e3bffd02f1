import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { makePlan, type Plan } from '../../experiment/plan/plan.js';
import { assignShards } from '../../experiment/plan/shards.js';
import { Session } from '../../experiment/session.js';
import { defaultDatabase } from '../../experiment/source.js';
import { readStatus } from '../../experiment/status.js';
import { Tally } from '../../experiment/tally.js';
import { counted, printable } from '../../report/wording.js';
import { Matrix } from '../../store/matrix.js';
import { estimateText } from '../printing/durations.js';
import { EXIT, warn } from '../printing/exit.js';
import { executeWithProgress } from '../printing/progress.js';
import { chooseWorkers } from './workers.js';

interface RunFlags {
  readonly config: string;
  readonly db?: string;
  readonly workers?: number;
  readonly shard?: { readonly index: number; readonly count: number };
  readonly report?: string;
  readonly dryRun?: boolean;
  readonly retryFailed?: boolean;
  readonly retryDisturbed?: boolean;
}

/** Does the runs, and returns the database if there is a table to print. */
export async function runExperiment(flags: RunFlags, signal: AbortSignal): Promise<string | undefined> {
  const plan = await makePlan(flags.config);
  if (signal.aborted) return;
  for (const warning of plan.warnings) warn(warning);
  const database = flags.db ?? defaultDatabase(plan.name);
  const workers = chooseWorkers(flags.workers);

  if (flags.dryRun) {
    const tally = existsSync(database) ? readStatus(database, plan).tally : new Tally(new Matrix(plan));
    console.log(describeWork(plan, tally, selectWork(tally, flags), workers, database));
    return;
  }
  const session = new Session(plan, resolve(database), workers);
  try {
    const work = selectWork(session.tally, flags);
    console.error(describeWork(plan, session.tally, work, workers, database));
    if (work.indices.length > 0) await executeWithProgress(session, work.indices, signal);
    const { failed, timeout } = session.tally.counts(work.isOurs);
    if (failed + timeout > 0 && !signal.aborted) process.exitCode = EXIT.failed;
  } finally {
    await session.close();
  }
  return database;
}

interface Work {
  readonly indices: readonly number[];
  readonly shard: RunFlags['shard'];
  readonly isOurs: (index: number) => boolean;
}

function selectWork(tally: Tally, { shard, retryFailed, retryDisturbed }: RunFlags): Work {
  const shards = shard && assignShards(tally.matrix, shard.count);
  const isOurs = (index: number): boolean => !shards || shards[index] === shard.index;
  const wanted = {
    left: true,
    done: false,
    failed: retryFailed,
    timeout: retryFailed,
    disturbed: retryDisturbed,
  };
  return { indices: tally.indices((state, index) => Boolean(wanted[state]) && isOurs(index)), shard, isOurs };
}

function describeWork(
  plan: Plan,
  tally: Tally,
  { indices, shard, isOurs }: Work,
  workers: number,
  database: string,
): string {
  const { instances, settings, budgets, seeds } = plan;
  const axes = [
    counted(instances.length, 'instance'),
    counted(settings.length, 'setting'),
    counted(budgets.length, 'budget'),
    counted(seeds.length, 'seed'),
  ];
  const { left, done, disturbed, failed, timeout } = tally.counts(isOurs);
  const ours = left + done + disturbed + failed + timeout;
  const buildsTours =
    settings.some(({ needsTour }) => needsTour) && instances.some(({ tours }) => tours === 'built');
  const estimate = tally.estimate(indices, workers);
  const time = `${estimateText(estimate)}${estimate && buildsTours ? ', plus the building of tours' : ''}`;
  return [
    `${printable(plan.name)}: ${axes.join(' × ')} = ${counted(tally.matrix.size, 'run')}`,
    shard && `Shard ${shard.index}/${shard.count}: ${counted(ours, 'run')}`,
    `${database}: ${done + disturbed} done, ${failed + timeout} failed, ${indices.length} to run`,
    indices.length > 0 && `Time on ${counted(workers, 'worker')}: ${time}`,
  ]
    .filter(Boolean)
    .join('\n');
}
