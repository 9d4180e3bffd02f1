import type { FinishedRun } from './results.js';

/** Failed runs that ended with the same error. */
export interface FailureCause<Run> {
  readonly status: FinishedRun['status'];
  /** One line that names the error of the first run, as `errorSummary` gives it. */
  readonly summary: string;
  /** In the order in which they were given. Each has its own whole `error`. */
  readonly runs: Run[];
}

/** The last line of a command's failure. It is our advice, and no part of the program's output. */
export const SCRATCH_NOTE =
  'It ran in an empty scratch folder. A path beside the config is found if it is an argument of its own, or a parameter.';

/** A first line that tells how a process ended, but not why. */
const PROCESS_ENDING = /^the (command|module) (exited with code|was ended by|left no solution file)/;

/** How programs print an error, the most telling form first. Of several lines in one form, the last is the root cause. */
const ERROR_FORMS = [
  // An uncaught exception in JavaScript, Python, Java or C#.
  /^(Exception in thread ".*" |Caused by: |Unhandled exception\. )?[\w.$]*(Error|Exception)( \[\w+\])?(:.*)?$/,
  // C++, Go, Rust, Julia and R, and a failed assertion in C.
  /^\s*what\(\):|^panic: |^thread '.*' panicked|^ERROR: |^Error in |Assertion .* failed/,
  /^terminate called|\b(error|fatal|exception|segmentation fault)\b/i,
];

/** Stack frames, and what a runtime prints around them. */
const BOILERPLATE = /^\s+(at |File "|\.\.\. \d+ more)|^\W*$|^Node\.js v\d|^Execution halted|^note: run with/;

/** Groups the runs that have an error by its cause, the most frequent first. */
export function failureCauses<Run extends Pick<FinishedRun, 'status' | 'error'>>(
  runs: Iterable<Run>,
): FailureCause<Run>[] {
  const causes = new Map<string, FailureCause<Run>>();
  for (const run of runs) {
    const { status, error } = run;
    if (status === 'done') continue;
    const summary = errorSummary(error ?? 'no cause is recorded');
    const key = `${status} ${withoutParticulars(summary)}`;
    const cause = causes.get(key) ?? { status, summary, runs: [] };
    causes.set(key, cause);
    cause.runs.push(run);
  }
  return [...causes.values()].sort((a, b) => b.runs.length - a.runs.length);
}

/** The first line of a stored error. Where that only tells how a process ended, the process's own error follows. */
export function errorSummary(error: string): string {
  const [first] = error.split(/\r?\n/, 1);
  if (!PROCESS_ENDING.test(first)) return first;
  const output = error.slice(first.length).replace(SCRATCH_NOTE, '');
  // A program that chooses its exit code usually says why just before. One that is killed is cut off anywhere.
  const line = errorLine(output) ?? (/code [1-9]/.test(first) ? linesOf(output).at(-1) : undefined);
  return line ? `${first}: ${line.trim()}` : first;
}

/** The line of a program's output that names an error, if any does. */
export function errorLine(output: string): string | undefined {
  const lines = linesOf(output);
  for (const form of ERROR_FORMS) {
    const index = lines.findLastIndex((line) => form.test(line));
    if (index < 0) continue;
    // Rust and R put the message on the next line.
    const line = lines[index].trim();
    return line.endsWith(':') ? `${line} ${lines[index + 1]?.trim() ?? ''}` : line;
  }
  return undefined;
}

function linesOf(output: string): string[] {
  return output.split(/[\r\n]+/).filter((line) => !BOILERPLATE.test(line));
}

/** Errors that differ only in a scratch path, an address or a number, other than the exit code, have one cause. */
function withoutParticulars(summary: string): string {
  return summary.replace(
    /thieflab-\w{6}([/\\]instance[/\\]\S+)?|0x[\da-f]+|(?<!code \d*)-?\d+(\.\d+)?(e[-+]?\d+)?/gi,
    '#',
  );
}
