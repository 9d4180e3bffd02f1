import { readFileSync } from 'node:fs';
import { arch, cpus, hostname, release, totalmem, type } from 'node:os';
import type { Machine } from '../store/results.js';
import { VERSION } from '../version.js';
import { countCores } from './cores.js';

let cores: number | undefined;

/** The physical cores that this process may use. */
export function availableCores(): number {
  cores ??= countCores(readSystemFile);
  return cores;
}

export function thisMachine(workers: number): Machine {
  const cpu = cpus()[0]?.model.trim() ?? 'unknown';
  return {
    version: VERSION,
    node: process.version,
    cpu,
    host: hostname(),
    workers,
    cores: availableCores(),
    os: `${type()} ${release()} ${arch()}`,
    memoryBytes: totalmem(),
  };
}

/** One worker for each physical core, unless the user asks for a number. More than that gets a warning. */
export function chooseWorkers(
  asked: number | undefined,
  warn: (message: string) => void,
  cores: number = availableCores(),
): number {
  if (asked !== undefined && asked > cores) {
    warn(
      `${asked} workers share ${cores} ${cores === 1 ? 'core' : 'cores'}, so a time limit buys less than it does with a core for each. Hyperthreads do not count as cores.`,
    );
  }
  return asked ?? cores;
}

/** Reads a file under /proc or /sys. Null where the system has no such file, or no longer has. */
export function readSystemFile(path: string): string | null {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return null;
  }
}
