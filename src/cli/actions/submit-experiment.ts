import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type JobArray, planJobArray } from '../../experiment/cluster/job-array.js';
import { arrayScript, type JobSpec, mergeScript, slurmTime } from '../../experiment/cluster/scripts.js';
import { ShardFolder } from '../../experiment/cluster/shard-folder.js';
import { awaitEarlierJobs, gather, submitJobs } from '../../experiment/cluster/submission.js';
import { makePlan } from '../../experiment/plan/plan.js';
import { defaultDatabase } from '../../experiment/source.js';
import { counted, printable } from '../../report/wording.js';
import { Matrix } from '../../store/matrix.js';
import { warn } from '../printing/exit.js';

const THIEFLAB = [process.execPath, fileURLToPath(new URL('../main.js', import.meta.url))];
const GUESSED_SECONDS = 3600;

interface SubmitFlags {
  readonly config: string;
  readonly db?: string;
  readonly shards?: number;
  readonly workers?: number;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly sbatch?: readonly string[];
  readonly retryFailed?: boolean;
  readonly dryRun?: boolean;
}

export async function submitExperiment(flags: SubmitFlags): Promise<void> {
  const { shards, workers = 1, retryFailed = false, dryRun } = flags;
  const plan = await makePlan(flags.config);
  for (const warning of plan.warnings) warn(warning);
  const matrix = new Matrix(plan);
  const database = flags.db ?? defaultDatabase(plan.name);
  const folder = new ShardFolder(database);
  if (!dryRun) await awaitEarlierJobs(folder);

  const tally = folder.tally(matrix);
  const hasCommands = [...plan.solvers.values()].some((solver) => solver.kind === 'command');
  const array = planJobArray(tally, { shards, workers, retryFailed, hasCommands });
  if (!dryRun) gather(folder, plan, workers * Math.max(1, array.tasks.length));
  if (array.runs === 0) {
    const { failed, timeout } = tally.counts();
    const failures = failed + timeout > 0 ? ` ${failed + timeout} failed; --retry-failed repeats them.` : '';
    console.log(`Nothing to submit: all ${counted(matrix.size, 'run')} are stored.${failures}`);
    return;
  }

  const time = flags.time ?? timeOf(array);
  const config = resolve(flags.config);
  const options = slurmOptions(flags);
  const spec: JobSpec = {
    name: plan.name,
    thieflab: THIEFLAB,
    config,
    folder,
    workers,
    retryFailed,
    time,
    options,
  };
  const scripts = { array: arrayScript(spec, array), merge: mergeScript(spec, matrix.size) };
  console.error(
    `${printable(plan.name)}: ${array.runs} of ${counted(matrix.size, 'run')} to do, in ` +
      `${counted(array.tasks.length, 'task')} of ${counted(workers, 'core')} and at most ${time.replace(/^\d+$/, '$& min')} each.`,
  );
  if (dryRun) {
    console.log(
      `${scripts.array}\n# Then, with --dependency=afterany:<the array's id>:\n\n${scripts.merge}`.trimEnd(),
    );
    return;
  }
  folder.prepareShards(matrix, array.shardOfRun, array.tasks);
  const [arrayId, mergeId] = submitJobs(folder, scripts);
  console.log(`Submitted job array ${arrayId}, and job ${mergeId}, which then merges it into ${database}.`);
  console.error(`The logs will be in ${folder.path}.`);
}

function timeOf({ seconds }: JobArray): string {
  if (seconds === null) {
    warn(
      'an evaluation budget does not tell how long a run takes, so each task asks for an hour. ' +
        'Give --time, or submit again if tasks run out of it: their finished runs are kept.',
    );
  }
  return slurmTime(seconds ?? GUESSED_SECONDS);
}

function slurmOptions({ partition, account, sbatch = [] }: SubmitFlags): string[] {
  const named = Object.entries({ partition, account }).filter(([, value]) => value !== undefined);
  return [...named.map(([name, value]) => `--${name}=${value}`), ...sbatch];
}
