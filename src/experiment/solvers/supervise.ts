import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../problem/input-error.js';
import { errorLine } from '../../store/failure-causes.js';
import type { Interference } from '../attempts/disturbance.js';
import { SUSPENSION_SECONDS, watchSleep } from '../attempts/disturbance.js';
import { GroupWait, HAS_GROUPS, signalGroup, startGuard } from './process-group.js';

const POLL_MS = 25;
const KILL_AFTER_SECONDS = 0.5;
const KEPT_OUTPUT_LENGTH = 4000;
/** The line that names an error is looked for this far back, since a long stack or a log may follow it. */
const SEARCHED_OUTPUT_BYTES = 65_536;
/** The codes with which a file system refuses any write. */
const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EIO'];

export interface Launch {
  readonly argv: readonly string[];
  readonly cwd: string;
  /** A folder to remove if thieflab is killed first. */
  readonly scratch?: string;
  /** Then it gets SIGTERM, and SIGKILL a little later. */
  readonly deadlineSeconds?: number;
  readonly cancelled?: () => boolean;
  /** Hears the time since the start, every 25 ms. */
  readonly onPoll?: (seconds: number) => void;
  /** Hears the lines that it writes to descriptor 3. */
  readonly onMessage?: (line: string) => void;
  /** Its standard output is also written to this file, which exists only once there is any. */
  readonly stdoutFile?: string;
  /** Hears its standard output and error as they come. */
  readonly onOutput?: (text: string) => void;
}

export interface Ending {
  /** Whether it was still running at the deadline. */
  readonly late: boolean;
  /** Such as "exited with code 3"; null after a clean exit. */
  readonly abnormalExit: string | null;
  readonly signal: string | null;
  /** The end of its standard output and error. */
  readonly output: string;
  /** Whether `onOutput` has had all of that. */
  readonly isShown: boolean;
  readonly seconds: number;
  readonly interference: Interference;
}

/** Does work in a new temporary folder. If that cannot be written, the error is the machine's, whatever the solver did. */
export async function inScratch<T>(work: (scratch: string) => Promise<T>): Promise<T> {
  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(tmpdir(), 'thieflab-'));
    const result = await work(scratch);
    checkRoom(scratch);
    return result;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (scratch && !NO_ROOM.includes(code)) throw error;
    throw new InputError(
      `the scratch folder ${tmpdir()} ${NO_ROOM.includes(code) ? 'is full or ' : ''}cannot be written (${code}). ` +
        'Finished runs are stored: make room there or set TMPDIR to another folder, then start again.',
      'MACHINE_ERROR',
    );
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A solver that met a full disk may have failed in any way, or have left a solution that is cut short but valid. */
function checkRoom(scratch: string): void {
  try {
    writeFileSync(join(scratch, '.room'), Buffer.alloc(4096, 1));
  } catch (error) {
    // A solver may remove or lock its own folder.
    if (isLackOfRoom(error)) throw error;
  }
}

export function isLackOfRoom(error: unknown): boolean {
  return NO_ROOM.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Runs a program in a process group of its own, and leaves nothing of that group behind. */
export async function supervise(launch: Launch): Promise<Ending> {
  const { argv, cwd, onMessage } = launch;
  const guard = startGuard(launch.scratch);
  try {
    const [program, ...args] = throughInterpreter(argv);
    const child = spawn(program, args, {
      windowsVerbatimArguments: program !== argv[0],
      cwd,
      detached: HAS_GROUPS,
      stdio: ['ignore', 'pipe', 'pipe', onMessage ? 'pipe' : 'ignore'],
    });
    if (child.pid === undefined) {
      const [error] = await once(child, 'error');
      throw Object.assign(new Error(`could not start ${argv[0]} (${error.code})`), { code: error.code });
    }
    guard.watch(child.pid);
    if (onMessage) createInterface(child.stdio[3] as Readable).on('line', onMessage);
    return await watch(child, child.pid, launch);
  } finally {
    guard.dismiss();
  }
}

/** Windows starts a batch file only through cmd.exe, which reads each argument twice: as a command and in the file. */
export function throughInterpreter(
  argv: readonly string[],
  platform: string = process.platform,
): readonly string[] {
  if (platform !== 'win32' || !/\.(bat|cmd)$/i.test(argv[0])) return argv;
  const escaped = (text: string): string => text.replace(/[()[\]%!^"`<>&|;, *?]/g, '^$&');
  const quoted = (text: string): string =>
    `"${text.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;
  const line = [escaped(argv[0]), ...argv.slice(1).map((text) => escaped(escaped(quoted(text))))].join(' ');
  return [process.env.ComSpec ?? 'cmd.exe', '/d', '/s', '/c', `"${line}"`];
}

async function watch(child: ChildProcess, leader: number, launch: Launch): Promise<Ending> {
  const { deadlineSeconds = Infinity, cancelled } = launch;
  const start = performance.now();
  const output = keepEndOfOutput(child, launch);
  const checkSaved = saveOutput(child, launch);
  const closed = once(child, 'close');
  const wait = new GroupWait(leader);
  const slept = watchSleep();
  let seconds = 0;
  let stoodStill = 0;
  let lateSince: number | undefined;
  const readClock = (): void => {
    const gap = (performance.now() - start) / 1000 - seconds;
    if (gap > SUSPENSION_SECONDS) stoodStill += gap;
    seconds += gap;
  };
  const poll = setInterval(() => {
    readClock();
    wait.sample();
    launch.onPoll?.(seconds);
    if (cancelled?.() || seconds > (lateSince ?? Infinity) + KILL_AFTER_SECONDS)
      signalGroup(child, 'SIGKILL');
    else if (lateSince === undefined && seconds > deadlineSeconds) {
      lateSince = seconds;
      signalGroup(child, 'SIGTERM');
    }
  }, POLL_MS);

  const [code, signal] = await once(child, 'exit');
  clearInterval(poll);
  readClock();
  const late = lateSince !== undefined;
  // A wrapper script dies of SIGTERM at once, while its solver may still be writing. And a scheduler's
  // SIGTERM reaches us too in a moment, which makes this run an interrupted one and not a failed one.
  if (late) await Promise.race([closed, setTimeout(1000 * KILL_AFTER_SECONDS)]);
  else if (signal === 'SIGTERM') await setTimeout(300);
  signalGroup(child, 'SIGKILL');
  // A process that has left the group could hold the pipes open for ever.
  await Promise.race([closed, setTimeout(200)]);
  for (const pipe of child.stdio) pipe?.destroy();
  checkSaved();

  const suspension = stoodStill + slept();
  return {
    late,
    abnormalExit: signal ? `was ended by ${signal}` : code === 0 ? null : `exited with code ${code}`,
    signal,
    output: output(),
    isShown: launch.onOutput !== undefined,
    seconds,
    interference: { lostSeconds: wait.seconds + suspension, suspended: suspension > 0 },
  };
}

/** Returns a check that throws if the file could not be written, since what is in it could pass for the whole. */
function saveOutput({ stdout }: ChildProcess, { stdoutFile }: Launch): () => void {
  let writeError: unknown;
  if (stdoutFile)
    stdout?.on('data', (chunk: Buffer) => {
      try {
        appendFileSync(stdoutFile, chunk);
      } catch (error) {
        writeError ??= error;
      }
    });
  return () => {
    if (writeError) throw writeError;
  };
}

function keepEndOfOutput(child: ChildProcess, { onOutput }: Launch): () => string {
  let end = Buffer.alloc(0);
  for (const stream of [child.stdout, child.stderr]) {
    const decoder = new StringDecoder();
    stream?.on('data', (chunk: Buffer) => {
      end = Buffer.concat([end, chunk]).subarray(-SEARCHED_OUTPUT_BYTES);
      onOutput?.(decoder.write(chunk));
    });
  }
  return () => {
    const text = end.toString().replaceAll('\0', '').trim();
    const kept = text.slice(-KEPT_OUTPUT_LENGTH);
    const line = errorLine(text)?.slice(0, KEPT_OUTPUT_LENGTH / 4);
    return line && text !== kept && errorLine(kept) !== line ? `${line}\n…\n${kept}` : kept;
  };
}

/** A cause, and below it the end of the program's output, unless the user has seen it. */
export function withOutput(cause: string, { output, isShown }: Ending): string {
  return output && !isShown ? `${cause}\n${output}` : cause;
}
