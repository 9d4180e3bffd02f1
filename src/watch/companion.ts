import { fork } from 'node:child_process';
import { OptionError } from '../problem/input-error.js';
import type { Watched } from './state/locate.js';

/** What the companion's process says, once: its address, or why the port cannot be had. */
export type Greeting = { readonly url: string } | { readonly refusal: string };

/**
 * A process that serves the live page beside a command that does runs. Being a process of its own, it can neither
 * hold up the thread that stores them nor take it down.
 */
export interface Companion {
  /** Null if the process ended first, as by Ctrl-C. It rejects where the port cannot be had. */
  readonly url: Promise<string | null>;
  /** Sends the open pages their last update, and waits for the process to end. */
  finish(): Promise<void>;
  kill(): Promise<void>;
}

export function startCompanion(watched: Watched, port: number | undefined): Companion {
  const script = new URL('./companion-process.js', import.meta.url);
  const child = fork(script, [JSON.stringify({ watched, port })], {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = new Promise<void>((resolve) => child.on('exit', resolve).on('error', () => resolve()));
  // The command may leave without winding down.
  process.once('exit', () => child.kill('SIGKILL'));
  return {
    url: new Promise((resolve, reject) => {
      child.once('message', (greeting: Greeting) =>
        'url' in greeting ? resolve(greeting.url) : reject(new OptionError('port', greeting.refusal)),
      );
      ended.then(() => resolve(null));
    }),
    finish() {
      if (child.connected) child.send('finish');
      return ended;
    },
    kill() {
      child.kill('SIGKILL');
      return ended;
    },
  };
}
