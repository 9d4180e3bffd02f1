import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readFront } from '../../formats/front-file.js';
import { readSolution } from '../../formats/solution-file.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { tourText } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import { SCRATCH_NOTE } from '../../store/failure-causes.js';
import type { RunRecord } from '../../store/store.js';
import type { Attempt, Inputs } from '../attempts/attempt.js';
import type { Monitor } from '../attempts/monitor.js';
import { failure } from '../attempts/record.js';
import { problemFrom } from '../problems/load.js';
import { fillTemplate } from './command-arguments.js';
import type { InstanceCopy } from './command-files.js';
import { CommandTrace, instanceCopy } from './command-files.js';
import { refuseChanged } from './input-files.js';
import type { CommandSolver, Job } from './job.js';
import { inScratch, supervise, withOutput } from './supervise.js';

/** For starting up and writing the solution, which a program's own clock may not count. */
export const COMMAND_GRACE_SECONDS = 1;

/** Runs a `command` on copies of its inputs, and reads the solution that it leaves. */
export function runCommand(
  solver: CommandSolver,
  job: Job,
  { instance, seed, limits }: Inputs,
  monitor: Monitor,
): Promise<Attempt | RunRecord> {
  refuseChanged(solver.files);
  const timeLimitSeconds = limits.timeLimitSeconds ?? 0;
  return inScratch(async (scratch) => {
    const { cwd, ...paths } = layOut(scratch, solver, instanceCopy(job.instance, instance), job.tour);
    const values = { ...paths, seed, timeLimitSeconds, maxSolutions: instance.frontTerms?.maxSolutions ?? 1 };
    const trace = solver.writesTrace ? new CommandTrace(paths.trace) : null;
    const readTrace = (seconds: number): void => {
      trace?.read(seconds);
      monitor.best = trace?.latest ?? Number.NaN;
    };

    monitor.phase = 'solving';
    const ending = await supervise({
      argv: solver.argv.map((argument) => fillTemplate(argument, values)),
      cwd,
      scratch,
      deadlineSeconds: timeLimitSeconds + COMMAND_GRACE_SECONDS,
      cancelled: () => monitor.cancelled,
      onPoll: readTrace,
    });
    monitor.phase = 'scoring';
    const { late, abnormalExit, seconds, interference } = ending;
    readTrace(seconds);
    refuseChanged(solver.files);

    const fail = (cause: string, note = ''): RunRecord => {
      const text = late ? `was ended at its time limit of ${timeLimitSeconds} s and ${cause}` : cause;
      return failure(late ? 'timeout' : 'failed', withOutput(`the command ${text}`, ending) + note, seconds);
    };
    if (abnormalExit && !late) return fail(abnormalExit, `\n${SCRATCH_NOTE}`);
    if (!isFile(paths.solution)) return fail('left no solution file', late ? '' : `\n${SCRATCH_NOTE}`);
    try {
      const outcome = job.problem.hasFront
        ? { front: readFront(paths.solution, instance) }
        : readSolution(paths.solution, instance, await problemFrom(job.problem));
      return {
        outcome,
        elapsedSeconds: seconds,
        evaluations: 0,
        improvements: trace?.points ?? [],
        interference,
      };
    } catch (error) {
      if (!(error instanceof InputError) || error.code === 'PROBLEM_ERROR') throw error;
      return fail(
        `left an invalid solution: ${error.message.replace(paths.solution, basename(paths.solution))}`,
      );
    }
  });
}

/** Fills the scratch folder, and returns the command's working directory and the paths of its placeholders. */
function layOut(
  scratch: string,
  { links }: CommandSolver,
  instance: InstanceCopy,
  tour: Int32Array | null,
): Record<'cwd' | 'instance' | 'tour' | 'solution' | 'trace', string> {
  // A link must never stand in for one of the files below, which would then be written through it.
  const cwd = links.length > 0 ? join(scratch, 'work') : scratch;
  const paths = {
    cwd,
    instance: join(scratch, 'instance', instance.fileName),
    tour: join(scratch, 'given.tour'),
    solution: join(scratch, 'solution.txt'),
    trace: join(scratch, 'trace.txt'),
  };
  for (const folder of [cwd, join(scratch, 'instance')]) mkdirSync(folder, { recursive: true });
  for (const target of links) {
    const link = join(cwd, basename(target));
    // Without special rights Windows makes only junctions, and those lead only to folders.
    if (process.platform === 'win32' && isFile(target)) copyFileSync(target, link);
    else symlinkSync(target, link, 'junction');
  }
  writeFileSync(paths.instance, instance.content);
  if (tour) writeFileSync(paths.tour, tourText(tour));
  return paths;
}
