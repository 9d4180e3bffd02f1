// The program in whose process a user's module is loaded. It answers one request and ends.
import { readFileSync, writeFileSync, writeSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Params } from '../../algorithms/parameters.js';
import type { RunEnding } from '../../store/store.js';
import type { Attempt, Inputs } from '../attempts/attempt.js';
import { exportedObject, importUserModule } from '../user-code/module-loader.js';
import type { Size } from './job.js';
import type { Plugin } from './plugin.js';
import { attemptPlugin, declarationOf } from './plugin.js';

interface RunRequest {
  readonly params: Params;
  readonly inputs: Inputs;
  /** A debugger is attached. */
  readonly debug: boolean;
}

export type Request = { readonly path: string } & ({ readonly sizes: readonly Size[] } | RunRequest);

export type HostReply<T> = { readonly value: T } | { readonly error: string; readonly code?: string };

const PULSE_MS = 50;

function solve(plugin: Plugin, { params, inputs }: RunRequest): Promise<Attempt | RunEnding> {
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
  return [
    ['Error', 'InputError'].includes(error.name) ? error.message : `${error.name}: ${error.message}`,
    ...theirs,
  ].join('\n');
}

const [requestPath, answerPath] = process.argv.slice(2);

function finish(answer: HostReply<unknown>): never {
  writeFileSync(answerPath, serialize(answer));
  process.exit(0);
}

// The toolkit and `run.call` put frames of their own above the user's.
Error.stackTraceLimit = 30;
process.on('uncaughtException', (error) => finish({ error: describe(error), code: Object(error).code }));
// A promise that is never settled is a hang for the watchdog, not a silent end.
setInterval(() => {}, 60_000);

// Without this, what a busy module prints would wait in a buffer, and be lost when this process exits.
for (const stream of [process.stdout, process.stderr]) Reflect.get(stream, '_handle')?.setBlocking?.(true);

const request: Request = deserialize(readFileSync(requestPath));
// The budget's clock must stand still at a breakpoint, as the process's CPU time does.
if ('debug' in request && request.debug) performance.now = () => process.cpuUsage().user / 1000;
const plugin = exportedObject<Plugin>(await importUserModule(request.path), 'solve');
finish({ value: 'sizes' in request ? declarationOf(plugin, request.sizes) : await solve(plugin, request) });
