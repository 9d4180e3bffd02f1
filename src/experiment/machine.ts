import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, hostname } from 'node:os';
import type { Machine } from '../store/results.js';
import { VERSION } from '../version.js';

export function thisMachine(workers: number): Machine {
  const cpu = cpus()[0]?.model.trim() ?? 'unknown';
  return { version: VERSION, node: process.version, cpu, host: hostname(), workers };
}

/** The cores that this process may use. Node 20 does not see a container's quota by itself. */
export function availableCores(): number {
  const [quota, period] = (readSystemFile('/sys/fs/cgroup/cpu.max') ?? '').split(' ').map(Number);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quota / period) || Infinity));
}

/** Null where the system has no such file, or no longer has. */
export function readSystemFile(path: string): string | null {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return null;
  }
}
