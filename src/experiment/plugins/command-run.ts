import { isAscii } from 'node:buffer';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { generateFile } from '../../formats/generation/generator.js';
import { readSolution } from '../../formats/solution-file.js';
import { isFile, readBytes } from '../../formats/text/file-bytes.js';
import { readText } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import type { InstanceSource } from '../../store/plan.js';
import type { RunRecord } from '../../store/store.js';
import type { Solver } from '../plan/solvers.js';
import type { Attempt, Inputs } from '../pool/attempt.js';
import type { Monitor } from '../pool/monitor.js';
import { failure } from '../pool/record.js';
import type { Job } from '../pool/worker.js';
import { fillPlaceholders } from './placeholders.js';
import { refuseChanged } from './plugin-files.js';
import { inScratch, supervise, withOutput } from './supervise.js';

/** For starting up and writing the solution, which a program's own clock may not count. */
export const COMMAND_GRACE_SECONDS = 1;

/** Runs a `command` on copies of its inputs, and reads the solution that it leaves. */
export function runCommand(
  solver: Extract<Solver, { kind: 'command' }>,
  job: Job,
  { instance, tour, params, seed, limits }: Inputs,
  monitor: Monitor,
): Promise<Attempt | RunRecord> {
  refuseChanged(solver.files);
  const timeLimitSeconds = limits.timeLimitSeconds ?? 0;
  return inScratch(async (scratch) => {
    const paths = {
      instance: writeInstance(scratch, job.instance.source),
      tour: join(scratch, 'given.tour'),
      solution: join(scratch, 'solution.txt'),
    };
    if (tour.length > 0) writeFileSync(paths.tour, tourText(tour));
    const values = { ...params, ...paths, seed, timeLimitSeconds };

    monitor.phase = 'solving';
    const ending = await supervise({
      argv: solver.argv.map((argument) => fillPlaceholders(argument, values)),
      cwd: scratch,
      scratch,
      deadlineSeconds: timeLimitSeconds + COMMAND_GRACE_SECONDS,
      cancelled: () => monitor.cancelled,
    });
    monitor.phase = 'scoring';

    const { late, fault, seconds, interference } = ending;
    const fail = (cause: string): RunRecord => {
      const text = late ? `was ended at its time limit of ${timeLimitSeconds} s and ${cause}` : cause;
      return failure(late ? 'timeout' : 'failed', withOutput(`the command ${text}`, ending), seconds);
    };
    if (fault && !late) return fail(fault);
    if (!isFile(paths.solution)) return fail('left no solution file');
    try {
      const outcome = readSolution(paths.solution, instance, job.problem);
      return { outcome, elapsedSeconds: seconds, evaluations: 0, improvements: [], interference };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return fail(
        `left an invalid solution: ${error.message.replace(paths.solution, basename(paths.solution))}`,
      );
    }
  });
}

/** As plain text, however the file was saved, and under its own name, which some solvers read. */
function writeInstance(scratch: string, source: InstanceSource): string {
  const folder = join(scratch, 'instance');
  mkdirSync(folder);
  const path = join(folder, 'path' in source ? basename(source.path, '.gz') : 'generated.ttp');
  writeFileSync(path, 'path' in source ? plainText(source.path) : generateFile(source.recipe));
  return path;
}

/** An ASCII file stays byte for byte as it is, since a solver may count on the suite's line ends. */
function plainText(path: string): Buffer | string {
  const bytes = readBytes(path);
  return isAscii(bytes) && !bytes.includes(0) ? bytes : readText(path);
}

function tourText(tour: Int32Array): string {
  const cities = tour.map((city) => city + 1).join('\n');
  return `NAME : given\nTYPE : TOUR\nDIMENSION : ${tour.length}\nTOUR_SECTION\n${cities}\n-1\nEOF\n`;
}
