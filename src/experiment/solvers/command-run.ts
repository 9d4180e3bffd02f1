import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readFront } from '../../formats/front-file.js';
import { readSolution } from '../../formats/solution-file.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { tourText } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Problem } from '../../problem/problem.js';
import { shellCommand } from '../../problem/shell-command.js';
import { SCRATCH_NOTE } from '../../store/failure-causes.js';
import type { RunRecord } from '../../store/store.js';
import type { Inputs } from '../attempts/attempt.js';
import type { Monitor } from '../attempts/monitor.js';
import { failure, failureFrom, judge, MAX_REFUSED_LENGTH } from '../attempts/record.js';
import type { TracePoint } from '../attempts/trace.js';
import { problemFrom } from '../problems/load.js';
import { fillTemplate } from './command-arguments.js';
import type { InstanceCopy } from './command-files.js';
import { CommandTrace, instanceCopy, readMetrics, readStart } from './command-files.js';
import { refuseChanged } from './input-files.js';
import type { CommandSolver, Job } from './job.js';
import { type Ending, inScratch, supervise, withOutput } from './supervise.js';

/** For starting up and writing the solution, which a program's own clock may not count. */
export const COMMAND_GRACE_SECONDS = 1;

/** Runs a `command` on copies of its inputs, and scores the solution that it leaves. */
export function runCommand(
  solver: CommandSolver,
  job: Job,
  inputs: Inputs,
  monitor: Monitor,
): Promise<RunRecord> {
  refuseChanged(solver.files);
  const { instance, seed, limits } = inputs;
  const timeLimitSeconds = limits.timeLimitSeconds ?? 0;
  const runIn = async (folder: string): Promise<RunRecord> => {
    const { cwd, ...paths } = layOut(folder, solver, instanceCopy(job.instance, instance), job.tour);
    const values = { ...paths, seed, timeLimitSeconds, maxSolutions: instance.frontTerms?.maxSolutions ?? 1 };
    const argv = solver.argv.map((argument) => fillTemplate(argument, values));
    const trace = solver.writesTrace ? new CommandTrace(paths.trace) : null;
    const readTrace = (seconds: number): void => {
      trace?.read(seconds);
      monitor.best = trace?.latest ?? Number.NaN;
    };

    monitor.show?.(`$ cd ${shellCommand(cwd)}\n$ ${shellCommand(...argv)}\n`);
    monitor.phase = 'solving';
    const ending = await supervise({
      argv,
      cwd,
      scratch: job.folder ? undefined : folder,
      deadlineSeconds: job.debug ? undefined : timeLimitSeconds + COMMAND_GRACE_SECONDS,
      cancelled: () => monitor.cancelled,
      onPoll: readTrace,
      onOutput: monitor.show,
    }).catch(failureFrom);
    if ('status' in ending) return { ...ending, commandLine: argv };
    monitor.phase = 'scoring';
    readTrace(ending.seconds);
    refuseChanged(solver.files);

    const record = judgeEnding(
      ending,
      paths.solution,
      trace?.points ?? [],
      inputs,
      await problemFrom(job.problem),
    );
    if (record.status === 'done')
      return { ...record, ...(solver.writesMetrics && readMetrics(paths.metrics)) };
    const refused = isFile(paths.solution) ? readStart(paths.solution, MAX_REFUSED_LENGTH) : undefined;
    return { ...record, commandLine: argv, refused };
  };
  return job.folder ? runIn(job.folder) : inScratch(runIn);
}

function judgeEnding(
  ending: Ending,
  path: string,
  improvements: readonly TracePoint[],
  inputs: Inputs,
  problem: Problem,
): RunRecord {
  const { late, abnormalExit, seconds, interference } = ending;
  const { instance, limits } = inputs;
  const fail = (cause: string, note = ''): RunRecord => {
    const text = late ? `was ended at its time limit of ${limits.timeLimitSeconds} s and ${cause}` : cause;
    return failure(late ? 'timeout' : 'failed', withOutput(`the command ${text}`, ending) + note, seconds);
  };
  if (abnormalExit && !late) return fail(abnormalExit, `\n${SCRATCH_NOTE}`);
  if (!isFile(path)) return fail('left no solution file', late ? '' : `\n${SCRATCH_NOTE}`);
  try {
    const outcome = problem.hasFront
      ? { front: readFront(path, instance) }
      : readSolution(path, instance, problem);
    return judge(
      { outcome, elapsedSeconds: seconds, evaluations: 0, improvements, interference },
      inputs,
      problem,
    );
  } catch (error) {
    if (!(error instanceof InputError) || ['PROBLEM_ERROR', 'MACHINE_ERROR'].includes(error.code))
      throw error;
    return fail(`left an invalid solution: ${error.message.replace(path, basename(path))}`);
  }
}

/** Fills the scratch folder, and returns the command's working directory and the paths of its placeholders. */
function layOut(
  scratch: string,
  { links }: CommandSolver,
  instance: InstanceCopy,
  tour: Int32Array | null,
): Record<'cwd' | 'instance' | 'tour' | 'solution' | 'trace' | 'metrics', string> {
  // A link must never stand in for one of the files below, which would then be written through it.
  const cwd = links.length > 0 ? join(scratch, 'work') : scratch;
  const paths = {
    cwd,
    instance: join(scratch, 'instance', instance.fileName),
    tour: join(scratch, 'given.tour'),
    solution: join(scratch, 'solution.txt'),
    trace: join(scratch, 'trace.txt'),
    metrics: join(scratch, 'metrics.json'),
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
