// The program in whose process a user's module is loaded. It answers one request and ends.
import { readFileSync, writeFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Params } from '../../algorithms/parameters.js';
import type { Attempt, Inputs } from '../attempts/attempt.js';
import type { Size } from './job.js';
import type { Plugin } from './plugin.js';
import { attemptPlugin, declarationOf } from './plugin.js';

export type Request = { readonly path: string } & (
  | { readonly sizes: readonly Size[] }
  | { readonly params: Params; readonly inputs: Inputs }
);

export type Answer<T> = { readonly value: T } | { readonly error: string; readonly code?: string };

const PULSE_MS = 50;

async function load(path: string): Promise<Plugin> {
  const exports = await import(pathToFileURL(path).href);
  const candidates = [exports.default, exports.default?.default, exports];
  const plugin = candidates.find((candidate) => typeof candidate?.solve === 'function');
  if (plugin) return plugin;
  throw new Error('its default export must be an object with a function "solve"');
}

function solve(plugin: Plugin, params: Params, inputs: Inputs): Promise<Attempt> {
  let lastPulse = Number.NEGATIVE_INFINITY;
  let best = Number.NaN;
  const pulse = (evaluations: number): void => {
    if (performance.now() - lastPulse < PULSE_MS) return;
    lastPulse = performance.now();
    writeSync(3, `${evaluations} ${best}\n`);
  };
  pulse(0);
  const improved = (objective: number): void => {
    best = objective;
  };
  return attemptPlugin(plugin, params, inputs, {
    pulse,
    improved,
    problemCalls: inputs.problem.module && relayedCounter(),
  });
}

/** A counter that another thread reports, since this one may be stuck in the problem's code. */
function relayedCounter(): Float64Array {
  const counter = new Float64Array(new SharedArrayBuffer(8));
  const relay = `const [{ writeSync }, { workerData }] = [require('node:fs'), require('node:worker_threads')];
    setInterval(() => writeSync(3, 'problem ' + workerData[0] + '\\n'), 200);`;
  new Worker(relay, { eval: true, workerData: counter, execArgv: [] }).unref();
  return counter;
}

/** The message, then the frames of the user's own code. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (Object(error).code === 'PROBLEM_ERROR') return error.message;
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

process.on('uncaughtException', (error) => finish({ error: describe(error), code: Object(error).code }));
// A promise that is never settled is a hang for the watchdog, not a silent end.
setInterval(() => {}, 60_000);

const request: Request = deserialize(readFileSync(requestPath));
const plugin = await load(request.path);
finish({
  value:
    'sizes' in request
      ? declarationOf(plugin, request.sizes)
      : await solve(plugin, request.params, request.inputs),
});
