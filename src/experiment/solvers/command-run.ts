import { basename } from 'node:path';
import { readFront } from '../../formats/front-file.js';
import { readSolution } from '../../formats/solution-file.js';
import { bestSubset } from '../../problem/bttp/best-subset.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/problem.js';
import { shellCommand } from '../../problem/shell-command.js';
import type { Solution } from '../../problem/solution.js';
import { SCRATCH_NOTE } from '../../store/failure-causes.js';
import type { RunEnding } from '../../store/store.js';
import type { Inputs } from '../attempts/attempt.js';
import type { Monitor } from '../attempts/monitor.js';
import { failure, failureFrom, judge, MAX_REFUSED_LENGTH } from '../attempts/record.js';
import type { TracePoint } from '../attempts/trace.js';
import { problemFrom } from '../problems/load.js';
import { refuseChanged } from '../user-code/input-files.js';
import { fillTemplate } from './command-arguments.js';
import { CommandTrace, instanceCopy, readMetrics, readStart } from './command-files.js';
import { fillRunFolder, STANDARD_OUTPUT } from './command-folder.js';
import type { CommandSolver, Job } from './job.js';
import { type Ending, inScratch, isLackOfRoom, supervise, withOutput } from './supervise.js';

/** The signals with which a program ends by an error of its own. Any other has cut it short from outside. */
const CRASHES: readonly (string | null)[] = [null, 'SIGSEGV', 'SIGABRT', 'SIGBUS', 'SIGFPE', 'SIGILL'];

/** Runs a `command` on copies of its inputs, and scores the solution that it leaves. */
export function runProgram(
  solver: CommandSolver,
  job: Job,
  inputs: Inputs,
  monitor: Monitor,
): Promise<RunEnding> {
  refuseChanged(solver.files);
  const { instance, seed, limits } = inputs;
  const timeLimitSeconds = limits.timeLimitSeconds ?? 0;
  const { marginSeconds, graceSeconds } = solver;
  const toldSeconds =
    marginSeconds > 0 ? Number((timeLimitSeconds - marginSeconds).toFixed(9)) : timeLimitSeconds;
  if (marginSeconds > 0 && toldSeconds <= 0)
    throw new InputError(`"marginSeconds" leaves nothing of the time limit of ${timeLimitSeconds} s.`);
  const runIn = async (folder: string): Promise<RunEnding> => {
    const { cwd, paths, values, solutionFiles } = fillRunFolder(
      folder,
      solver,
      instanceCopy(job.instance, instance),
      job.tour,
      {
        seed,
        timeLimitSeconds: toldSeconds,
        timeLimitMilliseconds: Math.max(1, Math.round(1000 * toldSeconds)),
        maxSolutions: instance.frontTerms?.maxSolutions ?? 1,
      },
    );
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
      deadlineSeconds: job.debug ? undefined : timeLimitSeconds + graceSeconds,
      cancelled: () => monitor.cancelled,
      onPoll: readTrace,
      onOutput: monitor.show,
      stdoutFile: solver.solutionFile === STANDARD_OUTPUT ? paths.solution : undefined,
    }).catch((error) => {
      if (isLackOfRoom(error)) throw error;
      return failureFrom(error);
    });
    if ('status' in ending) return { ...ending, commandLine: argv };
    monitor.phase = 'scoring';
    readTrace(ending.seconds);
    refuseChanged(solver.files);

    const files = solutionFiles();
    const record = judgeEnding(
      solver,
      ending,
      files,
      trace?.points ?? [],
      inputs,
      await problemFrom(job.problem),
    );
    if (record.status === 'done')
      return { ...record, ...(solver.writesMetrics && readMetrics(paths.metrics)) };
    const refused = files.length === 1 ? readStart(files[0], MAX_REFUSED_LENGTH) : undefined;
    return { ...record, commandLine: argv, refused };
  };
  return job.folder ? runIn(job.folder) : inScratch(runIn);
}

function judgeEnding(
  solver: CommandSolver,
  ending: Ending,
  files: readonly string[],
  improvements: readonly TracePoint[],
  inputs: Inputs,
  problem: Problem,
): RunEnding {
  const { late, abnormalExit, seconds, interference } = ending;
  const { instance, limits } = inputs;
  const fail = (cause: string, note = ''): RunEnding => {
    const text = late ? `was ended at its time limit of ${limits.timeLimitSeconds} s and ${cause}` : cause;
    return failure(late ? 'timeout' : 'failed', withOutput(`the command ${text}`, ending) + note, seconds);
  };
  const isExcused = late || (solver.ignoreExitCode && CRASHES.includes(ending.signal));
  if (abnormalExit && !isExcused) return fail(abnormalExit, `\n${SCRATCH_NOTE}`);
  // An ignored exit code still explains why there is no solution.
  const exit = abnormalExit && !late ? `${abnormalExit} and ` : '';
  const [path] = files;
  if (path === undefined) {
    const lack = solver.solutionFile === STANDARD_OUTPUT ? 'printed no solution' : 'left no solution file';
    return fail(exit + lack, late ? '' : `\n${SCRATCH_NOTE}`);
  }
  if (files.length > 1) {
    const names = files.slice(0, 2).map((file) => basename(file));
    return fail(`left ${files.length} files that match "solutionFile", such as ${names.join(' and ')}`);
  }
  try {
    const outcome = problem.hasFront
      ? { front: frontIn(path, instance, problem, solver.trimFront) }
      : readSolution(path, instance, problem);
    return judge(
      { outcome, elapsedSeconds: seconds, evaluations: 0, improvements, interference },
      inputs,
      problem,
    );
  } catch (error) {
    if (!(error instanceof InputError) || ['PROBLEM_ERROR', 'MACHINE_ERROR'].includes(error.code))
      throw error;
    return fail(`${exit}left an invalid solution: ${error.message.replace(path, basename(path))}`);
  }
}

/** With `trim`, a front over the size limit is cut to the solutions that together have the largest hypervolume. */
function frontIn(path: string, instance: Instance, problem: Problem, trim: boolean): Solution[] {
  const front = readFront(path, instance);
  const terms = problem.front?.termsOf(instance);
  if (!trim || !terms || front.length <= terms.maxSolutions) return front;
  const points = front.map((solution) => ({ ...problem.score(instance, solution), solution }));
  return bestSubset(points, terms.maxSolutions, terms).map(({ solution }) => solution);
}
