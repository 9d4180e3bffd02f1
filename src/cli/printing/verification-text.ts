import { createInterface } from 'node:readline/promises';
import type { RunName, Verification } from '../../library/artefacts/findings.js';
import { budgetText, counted, listed, printable } from '../../report/wording.js';

const MAX_LINES = 20;

/** Asks on a terminal, and else says what is about to run. */
export async function mayRunCode(code: string): Promise<boolean> {
  const subject = printable(`This check runs ${code}, with your rights.`);
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    console.error(`${subject} --run-code=no forbids that.`);
    return true;
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const answer = await Promise.race([terminal.question(`${subject} Run it? [y/N] `).catch(() => ''), closed]);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

export function verificationText({
  passed,
  checked,
  wrong,
  unchecked,
  failedRuns,
  repeated,
  files,
}: Verification): string {
  const wrongLines = wrong
    .slice(0, MAX_LINES)
    .map((each) => `Wrong: ${'file' in each ? each.file : runText(each)}: ${each.reason}.`);
  const uncheckedLines = unchecked.slice(0, MAX_LINES).map(({ reason, runs, files, matters }) => {
    const instances = listed([...new Set(runs.map(({ instance }) => instance))], 3);
    const what =
      runs.length > 0
        ? `${counted(runs.length, 'run')} on ${instances}${matters ? '' : ', which no report shows'}`
        : listed(files);
    return `Not checked: ${what && `${what}: `}${reason}`;
  });
  const more = wrong.length - wrongLines.length + unchecked.length - uncheckedLines.length;
  const done = [
    `Scored the solutions of ${counted(checked, 'run')} again`,
    ...(repeated > 0 ? [`repeated ${counted(repeated, 'run')}`] : []),
    ...(files > 0 ? [`checked ${counted(files, 'file')}`] : []),
  ];
  const outcome =
    wrong.length > 0
      ? `FAILED: ${counted(wrong.length, 'difference')}.`
      : passed
        ? 'Passed: nothing differs.'
        : 'FAILED: not everything could be checked.';
  return [
    ...wrongLines,
    ...uncheckedLines,
    ...(more > 0 ? [`And ${more.toLocaleString('en-US')} more, which --json lists.`] : []),
    `${listed(done)}.${failedRuns > 0 ? ` ${counted(failedRuns, 'failed run has', 'failed runs have')} no solution.` : ''}`,
    outcome,
  ]
    .map(printable)
    .join('\n');
}

function runText(run: RunName): string {
  return `${run.label} on ${run.instance}, seed ${run.seed} (${budgetText(run)})`;
}
