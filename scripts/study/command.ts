import { spawnSync } from 'node:child_process';
import { CLI } from '../benchmarks/measure.js';

/** Calls the command line, and ends the script if that fails. */
export function thieflab(...args: string[]): void {
  const { status } = spawnSync(process.execPath, [CLI, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 130);
}

/** What the command line prints as JSON. */
export function thieflabJson<Result>(...args: string[]): Result {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 29 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  if (status !== 0) throw new Error(`thieflab ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
