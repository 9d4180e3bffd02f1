// The program in whose process a user's module is loaded. It answers one request and ends.
import { readFileSync, writeFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import type { Outcome } from '../../algorithms/algorithm.js';
import type { Solution } from '../../problem/solution.js';
import type { Size } from '../plan/declared.js';
import { type Attempt, attempt, type Inputs } from '../pool/attempt.js';
import type { Plugin } from './plugin.js';

export type Request = { readonly path: string } & (
  | { readonly sizes: readonly Size[] }
  | { readonly inputs: Inputs }
);

export type Answer<T> = { readonly value: T } | { readonly error: string };

export interface Declaration extends Omit<Plugin, 'solve' | 'refuses'> {
  /** For each size that was asked about. Null where the module has no `refuses`. */
  readonly refusals: (string | null)[] | null;
}

const PULSE_MS = 50;

async function load(path: string): Promise<Plugin> {
  const exports = await import(pathToFileURL(path).href);
  const candidates = [exports.default, exports.default?.default, exports];
  const plugin = candidates.find((candidate) => typeof candidate?.solve === 'function');
  if (plugin) return plugin;
  throw new Error('its default export must be an object with a function "solve"');
}

function declare(plugin: Plugin, sizes: readonly Size[]): Declaration {
  const { name, problem, revision, evaluation, parameters, needsTour, deterministic, stopsEarly } = plugin;
  const refusals = plugin.refuses ? sizes.map((size) => plugin.refuses?.(size) ?? null) : null;
  return { name, problem, revision, evaluation, parameters, needsTour, deterministic, stopsEarly, refusals };
}

async function solve(plugin: Plugin, inputs: Inputs): Promise<Attempt> {
  let lastPulse = Number.NEGATIVE_INFINITY;
  let best = Number.NaN;
  const pulse = (evaluations: number): void => {
    if (performance.now() - lastPulse < PULSE_MS) return;
    lastPulse = performance.now();
    writeSync(3, `${evaluations} ${best}\n`);
  };
  pulse(0);
  const result = await attempt({ solve: (run) => plugin.solve(run) as Outcome }, inputs, {
    pulse,
    improved: (objective) => {
      best = objective;
    },
  });
  const { front } = (result.outcome ?? {}) as { front?: unknown };
  if (front === undefined) return { ...result, outcome: typedSolution(result.outcome, 'solve returned') };
  if (!Array.isArray(front)) throw new Error('invalid solution: "front" is not an array');
  return { ...result, outcome: { front: front.map((each, k) => typedSolution(each, `front[${k}] is`)) } };
}

function typedSolution(given: unknown, what: string): Solution {
  if (typeof given !== 'object' || given === null) throw new Error(`${what} ${given}, not { tour, picked }`);
  const { tour, picked } = given as Solution;
  return { tour: exactly(Int32Array, tour, 'tour'), picked: exactly(Uint8Array, picked, 'picked') };
}

/** A typed array would turn 1.5 into 1 and 256 into 0 without a word. */
function exactly<T extends ArrayLike<number>>(
  Type: { from(values: ArrayLike<number>): T },
  values: ArrayLike<number | boolean> = [],
  name: string,
): T {
  if (typeof values?.length !== 'number') throw new Error(`invalid solution: "${name}" is not an array`);
  const converted = Type.from(values as ArrayLike<number>);
  for (let k = 0; k < values.length; k++) {
    if (converted[k] !== values[k] && typeof values[k] !== 'boolean') {
      throw new Error(`invalid solution: ${name}[${k}] is ${values[k]}`);
    }
  }
  return converted;
}

/** The message, then the frames of the user's own code. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const frames = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
  const ours = new URL('../..', import.meta.url).href;
  const theirs = frames.filter((frame) => !frame.includes(ours) && !frame.includes('node:'));
  return [error.name === 'Error' ? error.message : `${error.name}: ${error.message}`, ...theirs].join('\n');
}

const [requestPath, answerPath] = process.argv.slice(2);

function finish(answer: Answer<unknown>): never {
  writeFileSync(answerPath, serialize(answer));
  process.exit(0);
}

process.on('uncaughtException', (error) => finish({ error: describe(error) }));
// A promise that is never settled is a hang for the watchdog, not a silent end.
setInterval(() => {}, 60_000);

const request: Request = deserialize(readFileSync(requestPath));
const plugin = await load(request.path);
finish({ value: 'sizes' in request ? declare(plugin, request.sizes) : await solve(plugin, request.inputs) });
