import { EventEmitter } from 'node:events';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { RunEnding } from '../../store/store.js';
import { Monitor, type Phase } from '../attempts/monitor.js';
import { failure, failureFrom, plainError } from '../attempts/record.js';
import { heapMegabytes, stallSeconds } from '../limits.js';
import { problemError } from '../problems/problem-module.js';
import type { Job } from '../solvers/job.js';
import { TICK_SECONDS, Watchdog } from './watchdog.js';
import type { Reply } from './worker.js';

/** What the pool can do to work that a thread has taken. */
interface Control {
  tick?(): void;
  cancel(): void;
  finishEarly?(): void;
}

/** How far a run in progress has come. */
export interface RunProgress {
  readonly phase: Phase;
  readonly solvingSeconds: number;
  readonly evaluations: number;
  /** As the solver reports it. Null until it has reported one. */
  readonly best: number | null;
}

/**
 * Worker threads under a watchdog. A run's promise gives a record, unless the machine itself fails. Callers keep
 * at most one task for each worker in flight, so no task waits in a queue.
 */
export class Pool {
  private readonly stallSeconds: number = stallSeconds();
  private readonly heapMegabytes: number = heapMegabytes();
  private readonly tasks: Set<Control> = new Set();
  private readonly spareMonitors: Monitor[] = [];
  private started?: { threads: Piscina; ticker: NodeJS.Timeout };

  constructor(private readonly workers: number) {}

  /** `onStart` is given what tells the run's progress until the run has ended. `onOutput` hears what a user's solver prints. */
  async run(
    job: Job,
    onStart?: (progress: () => RunProgress) => void,
    onOutput?: (text: string) => void,
  ): Promise<RunEnding> {
    const monitor = this.spareMonitors.pop() ?? new Monitor();
    monitor.reset();
    const watchdog = new Watchdog(monitor, job, this.stallSeconds);
    onStart?.(() => progressOf(monitor, watchdog));
    const signal = new EventEmitter();
    let hang: string | null = null;
    let secondsInProblem = 0;
    const task: Control = {
      // A plugin is a process, which its worker ends. A built-in algorithm ends only with its thread.
      cancel: () => {
        monitor.cancel();
        if (job.solver.kind === 'built-in') signal.emit('abort');
      },
      finishEarly: () => monitor.cancel(),
      tick: () => {
        const cause = watchdog.tick();
        if (!hang && !job.debug) [hang, secondsInProblem] = [cause, watchdog.secondsInProblem];
        if (hang) task.cancel();
      },
    };
    const { module } = job.problem;
    const timeout = (cause: string): RunEnding => {
      if (module && secondsInProblem >= 1)
        throw problemError(
          module.path,
          `hung: score had not returned after ${secondsInProblem.toFixed(1)} s, on ${job.instance.name}.`,
        );
      return failure('timeout', cause, watchdog.solvingSeconds, monitor.evaluations);
    };
    let record: RunEnding;
    const channel = onOutput && outputChannel(onOutput);
    try {
      const input = { job, memory: monitor.memory, output: channel?.port };
      record = await this.submit<RunEnding>(task, 'runTask', input, signal, channel && [channel.port]);
    } catch (error) {
      if (hang) return timeout(hang);
      const { code, message } = plainError(error);
      const wasScoring =
        monitor.phase === 'scoring' || (job.solver.kind === 'built-in' && monitor.problemCalls[0] % 2 === 1);
      if (module && wasScoring && code === undefined && !monitor.cancelled)
        throw problemError(module.path, `ended its thread in score: ${message}.`);
      return failureFrom(error, watchdog.solvingSeconds, monitor.evaluations);
    } finally {
      channel?.close();
    }
    this.spareMonitors.push(monitor);
    return hang && record.status !== 'done' ? { ...timeout(hang), commandLine: record.commandLine } : record;
  }

  /** Reads the instance's given tour, or builds the one for this seed. */
  tour(instance: Job['instance'], seed: number): Promise<Int32Array> {
    const signal = new EventEmitter();
    return this.submit({ cancel: () => signal.emit('abort') }, 'tourTask', { instance, seed }, signal);
  }

  /** Asks each run for its best solution so far. Only a built-in algorithm can give one. */
  finishEarly(): void {
    for (const task of this.tasks) task.finishEarly?.();
  }

  cancelAll(): void {
    for (const task of this.tasks) task.cancel();
  }

  async close(): Promise<void> {
    clearInterval(this.started?.ticker);
    await this.started?.threads.destroy();
  }

  private async submit<T>(
    task: Control,
    name: string,
    input: unknown,
    signal: EventEmitter,
    transferList?: MessagePort[],
  ): Promise<T> {
    this.started ??= this.start();
    this.tasks.add(task);
    try {
      const reply: Reply<T> = await this.started.threads.run(input, { name, signal, transferList });
      if ('error' in reply) throw Object.assign(new Error(), reply.error);
      return reply.value;
    } finally {
      this.tasks.delete(task);
    }
  }

  private start(): { threads: Piscina; ticker: NodeJS.Timeout } {
    const threads = new Piscina({
      filename: new URL('./worker-entry.cjs', import.meta.url).href,
      // A program's own flags, such as --input-type, may not be allowed in a thread.
      execArgv: [],
      minThreads: 0,
      maxThreads: this.workers,
      idleTimeout: Number.POSITIVE_INFINITY,
      // An idle worker must not block its event loop, or it would not reap its plugins' processes.
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: this.heapMegabytes },
    });
    // A thread that dies between tasks costs no run, and the next task starts another.
    threads.on('error', () => {});
    const ticker = setInterval(() => {
      for (const task of this.tasks) task.tick?.();
    }, TICK_SECONDS * 1000);
    return { threads, ticker };
  }
}

/** A result can overtake the messages that were sent before it, so `close` first hands on those that wait. */
function outputChannel(onOutput: (text: string) => void): { port: MessagePort; close(): void } {
  const { port1: ours, port2: port } = new MessageChannel();
  ours.on('message', onOutput);
  const close = (): void => {
    for (let next = receiveMessageOnPort(ours); next; next = receiveMessageOnPort(ours))
      onOutput(next.message);
    ours.close();
  };
  return { port, close };
}

/** What a warm-up finds is no part of the run. */
function progressOf({ phase, evaluations, best }: Monitor, { solvingSeconds }: Watchdog): RunProgress {
  if (phase === 'warming up') return { phase, solvingSeconds, evaluations: 0, best: null };
  return { phase, solvingSeconds, evaluations, best: Number.isFinite(best) ? best : null };
}
