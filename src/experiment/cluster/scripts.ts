import { InputError } from '../../problem/input-error.js';
import { shellWord } from '../../problem/shell-command.js';
import type { JobArray } from './job-array.js';
import type { ShardFolder } from './shard-folder.js';
import { splitOption, type UserOptions, valueIn } from './user-options.js';

const MERGE_START_MINUTES = 10;
const RUNS_MERGED_PER_MINUTE = 20_000;

export interface JobSpec {
  readonly name: string;
  /** The program and arguments that start thieflab on a node. */
  readonly thieflab: readonly string[];
  readonly config: string;
  readonly folder: ShardFolder;
  /** The folder that holds the suite's files, if the experiment needs any. */
  readonly cache: string | null;
  readonly workers: number;
  readonly retryFailed: boolean;
  /** For one task, in any of Slurm's forms. */
  readonly time: string;
  readonly user: UserOptions;
}

export interface JobScript {
  readonly text: string;
  /** The options of its #SBATCH lines. */
  readonly options: readonly string[];
}

/** The job array: one task, and one database, for each shard that has runs to do. */
export function arrayScript(spec: JobSpec, { tasks, shardCount }: JobArray): JobScript {
  const { throttle, shared } = spec.user;
  const task = '"$SLURM_ARRAY_TASK_ID"';
  // Slurm's CPU is a hyperthread. sbatch refuses --threads-per-core beside these two, which say the same.
  const userSetsThreads = ['hint', 'extra-node-info'].some((name) => valueIn(shared, name) !== undefined);
  const options = [
    `--array=${ranges(tasks)}${throttle === undefined ? '' : `%${throttle}`}`,
    `--cpus-per-task=${spec.workers}`,
    ...(userSetsThreads ? [] : ['--threads-per-core=1']),
    `--time=${spec.time}`,
  ];
  return script(spec, spec.name, '%A_%a.log', options, [
    `run ${shellWord(spec.config)}`,
    `--shard ${task}/${shardCount} --workers ${spec.workers}${spec.retryFailed ? ' --retry-failed' : ''}`,
    `--db ${shellWord(spec.folder.path)}/${task}.sqlite`,
  ]);
}

/** The job that joins the shards once every task has ended, in whatever way. */
export function mergeScript(spec: JobSpec, runs: number): JobScript {
  const minutes = MERGE_START_MINUTES + Math.floor(runs / RUNS_MERGED_PER_MINUTE);
  const options = ['--cpus-per-task=1', `--time=${slurmTime(60 * minutes)}`];
  return script({ ...spec, cache: null }, `${spec.name}-merge`, '%j_merge.log', options, [
    `merge ${shellWord(spec.folder.path)}/*.sqlite`,
    `--db ${shellWord(spec.folder.database)}`,
  ]);
}

/** hours:minutes:00, rounded up, since Slurm counts whole minutes. */
export function slurmTime(seconds: number): string {
  const minutes = Math.ceil(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:00`;
}

/** An option of the user's replaces ours of the same name. */
function script(spec: JobSpec, name: string, log: string, resources: string[], command: string[]): JobScript {
  const { shared } = spec.user;
  const ours = [
    `--job-name=${name.replace(/[^\w.-]+/g, '_').slice(0, 64)}`,
    `--output=${spec.folder.path.replaceAll('%', '%%')}/${log}`,
    '--open-mode=append',
    '--nodes=1',
    '--ntasks=1',
    ...resources,
  ];
  const options = [
    ...ours.filter((option) => valueIn(shared, splitOption(option)[0]) === undefined),
    ...shared,
  ];
  const variables = spec.cache === null ? [] : [`export THIEFLAB_CACHE=${shellWord(spec.cache)}`];
  const call = [`exec ${spec.thieflab.map(shellWord).join(' ')}`, ...command].join(' \\\n  ');
  return { options, text: ['#!/bin/sh', ...options.map(directive), '', ...variables, call, ''].join('\n') };
}

/** sbatch reads these lines itself, with its own quoting and no expansion. */
function directive(option: string): string {
  if (/\p{Cc}/u.test(option))
    throw new InputError(
      `Slurm cannot take a control character in an option or path: ${JSON.stringify(option)}`,
    );
  const [, name, value] = /^([\w-]*=?)(.*)$/.exec(option) as RegExpExecArray;
  return `#SBATCH ${name}${/^[\w%+,./:=@-]*$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`}`;
}

/** 1, 2, 3, 7 as 1-3,7. */
function ranges(ascending: readonly number[]): string {
  const spans: number[][] = [];
  for (const value of ascending) {
    const last = spans.at(-1);
    if (last?.at(-1) === value - 1) last[1] = value;
    else spans.push([value]);
  }
  return spans.map((span) => span.join('-')).join(',');
}
