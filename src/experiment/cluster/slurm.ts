import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../problem/input-error.js';

/**
 * Variables that would hide a job from squeue, send it to another cluster than the job's, or make
 * an array of the merge job. Slurm's programs do not get them.
 */
const WITHHELD_VARIABLES = { squeue: /^(SQUEUE_|SLURM_CLUSTERS$)/, sbatch: /^SBATCH_ARRAY_INX$/ } as const;

export interface SlurmJob {
  readonly id: string;
  /** Set for a job that was sent to a cluster by name. Ids are unique only within a cluster. */
  readonly cluster?: string;
}

export interface QueuedJob {
  /** For a task of an array, the array's id. */
  readonly id: string;
  /** Its index in the array. NaN for a job that is no array. */
  readonly task: number;
  /** As Slurm names it: PENDING, RUNNING, COMPLETING and so on. */
  readonly state: string;
}

/** The jobs in lines of the form `id` or `id;cluster`, which is how sbatch prints them. */
export function parseJobs(text: string): SlurmJob[] {
  return [...text.matchAll(/(\d+)(?:;(\S+))?\s*$/gm)].map(([, id, cluster]) => ({ id, cluster }));
}

export function clusterOption({ cluster }: SlurmJob): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

/** Submits a script. Options on the command line beat SBATCH_* variables, which beat the script's own lines. */
export async function sbatch(script: string, options: readonly string[]): Promise<SlurmJob> {
  const output = await call('sbatch', ['--parsable', ...options, script]);
  // A site's wrapper may print lines of its own first.
  const job = parseJobs(output).at(-1);
  if (!job) throw new InputError(`sbatch printed no job id: ${output.trim()}`);
  return job;
}

/** This user's jobs and tasks that have not ended, on the cluster of the given job. */
export async function queuedJobs(near: SlurmJob): Promise<QueuedJob[]> {
  const options = ['--noheader', '--all', '--array', `--user=${process.getuid?.()}`, '--format=%F %T %K'];
  const output = await call('squeue', [...options, ...clusterOption(near)]);
  return [...output.matchAll(/^(\d+) (\w+) ?(.*)$/gm)].map(([, id, state, task]) => ({
    id,
    state,
    task: Number.parseInt(task, 10),
  }));
}

async function call(program: 'sbatch' | 'squeue', args: readonly string[]): Promise<string> {
  const variables = Object.entries(process.env).filter(([name]) => !WITHHELD_VARIABLES[program].test(name));
  const running = promisify(execFile)(program, args, {
    env: Object.fromEntries(variables),
    maxBuffer: 2 ** 26,
  });
  // If an option that lacks its value swallows the script's path, sbatch would wait for a script here.
  running.child.stdin?.end();
  try {
    return (await running).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new InputError(
      code === 'ENOENT'
        ? `${program} was not found. Submit from a host of a Slurm cluster, or see the scripts in a dry run.`
        : `${program} failed:\n${(stderr || message).trim()}`,
    );
  }
}
