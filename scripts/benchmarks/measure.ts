import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readPlainCsv } from '../plain-csv.js';

/** The built command line, to start with `process.execPath`. */
export const CLI: string = fileURLToPath(new URL('../../src/cli/main.js', import.meta.url));

export function dataPath(...parts: string[]): string {
  const root = process.env.THIEFLAB_DATA;
  if (root) return join(resolve(root), ...parts);
  console.error('Set THIEFLAB_DATA to the folder of public benchmark files (see docs/benchmarks.md).');
  process.exit(2);
}

export function dataRows(...parts: string[]): Record<string, string>[] {
  return readPlainCsv(dataPath(...parts));
}

export function percentAbove(value: number, reference: number): number {
  return (100 * (value - reference)) / Math.abs(reference);
}

export function timed<T>(work: () => T): { value: T; seconds: number } {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** Prints a figure beside its target. A miss makes the script exit with 1. */
export function verdict(what: string, figure: string, target: string, holds: boolean): void {
  console.log(`${holds ? 'ok    ' : 'MISSED'} ${what}: ${figure} (target: ${target})`);
  if (!holds) process.exitCode = 1;
}

/** Runs the parts that the command line names, or all of them. */
export async function runParts(parts: Record<string, () => void | Promise<void>>): Promise<void> {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown !== undefined) {
    console.error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(', ')}.`);
    process.exit(2);
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
  for (const name of names) {
    console.log(`\n# ${name}`);
    await parts[name]();
  }
}
