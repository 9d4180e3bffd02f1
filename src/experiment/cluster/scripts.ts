import { InputError } from '../../problem/input-error.js';
import type { JobArray } from './job-array.js';
import type { ShardFolder } from './shard-folder.js';

const MERGE_START_MINUTES = 10;
const RUNS_MERGED_PER_MINUTE = 20_000;

export interface JobSpec {
  readonly name: string;
  /** The program and arguments that start thieflab on a node. */
  readonly thieflab: readonly string[];
  readonly config: string;
  readonly folder: ShardFolder;
  readonly workers: number;
  readonly retryFailed: boolean;
  /** For one task, in any of Slurm's forms. */
  readonly time: string;
  /** The user's options for both jobs, such as `--partition=short`. */
  readonly options: readonly string[];
}

/** The job array: one task, and one database, for each shard that has runs to do. */
export function arrayScript(spec: JobSpec, { tasks, shardCount }: JobArray): string {
  const task = '"$SLURM_ARRAY_TASK_ID"';
  const options = [`--array=${ranges(tasks)}`, `--cpus-per-task=${spec.workers}`, `--time=${spec.time}`];
  return script(spec, spec.name, '%A_%a.log', options, [
    `run ${shellWord(spec.config)}`,
    `--shard ${task}/${shardCount} --workers ${spec.workers}${spec.retryFailed ? ' --retry-failed' : ''}`,
    `--db ${shellWord(spec.folder.path)}/${task}.sqlite`,
  ]);
}

/** The job that joins the shards once every task has ended, in whatever way. */
export function mergeScript(spec: JobSpec, runs: number): string {
  const minutes = MERGE_START_MINUTES + Math.floor(runs / RUNS_MERGED_PER_MINUTE);
  const options = ['--cpus-per-task=1', `--time=${slurmTime(60 * minutes)}`];
  return script(spec, `${spec.name}-merge`, '%j_merge.log', options, [
    `merge ${shellWord(spec.folder.path)}/*.sqlite`,
    `--db ${shellWord(spec.folder.database)}`,
  ]);
}

/** hours:minutes:00, rounded up, since Slurm counts whole minutes. */
export function slurmTime(seconds: number): string {
  const minutes = Math.ceil(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:00`;
}

/** Of two equal options the later holds: the user's may replace the name and the log, but not the job's shape. */
function script(spec: JobSpec, name: string, log: string, shape: string[], command: string[]): string {
  const options = [
    `--job-name=${name.replace(/[^\w.-]+/g, '_').slice(0, 64)}`,
    `--output=${spec.folder.path.replaceAll('%', '%%')}/${log}`,
    '--open-mode=append',
    ...spec.options,
    '--nodes=1',
    '--ntasks=1',
    ...shape,
  ];
  const call = [`exec ${spec.thieflab.map(shellWord).join(' ')}`, ...command].join(' \\\n  ');
  return ['#!/bin/sh', ...options.map(directive), '', call, ''].join('\n');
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

function shellWord(text: string): string {
  return /^[\w+,./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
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
