import { spawnSync } from 'node:child_process';
import { InputError } from '../../problem/input-error.js';

export interface QueuedJob {
  /** For a task of an array, the array's id. */
  readonly id: string;
  readonly state: string;
}

/** Submits a script, and returns the job's id. */
export function sbatch(script: string, options: readonly string[] = []): string {
  const output = call('sbatch', ['--parsable', ...options, script]);
  // A site's wrapper may print lines of its own first. After the id may come ";cluster".
  const id = /(\d+)(;\S+)?\s*$/.exec(output)?.[1];
  if (id === undefined) throw new InputError(`sbatch printed no job id: ${output.trim()}`);
  return id;
}

/** This user's jobs that have not ended. */
export function queuedJobs(): QueuedJob[] {
  const output = call('squeue', ['--noheader', '--all', `--user=${process.getuid?.()}`, '--format=%F %T']);
  return [...output.matchAll(/^(\d+) (\w+)/gm)].map(([, id, state]) => ({ id, state }));
}

function call(program: string, args: readonly string[]): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new InputError(
      `${program} was not found. Submit from a host of a Slurm cluster, or see the scripts with --dry-run.`,
    );
  }
  if (status !== 0) throw new InputError(`${program} failed:\n${(error?.message ?? stderr).trim()}`);
  return stdout;
}
