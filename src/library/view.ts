import { basename } from 'node:path';
import { recallInstance } from '../experiment/instances/recall.js';
import { problemFrom } from '../experiment/problems/load.js';
import { readFront } from '../formats/front-file.js';
import { readSolution } from '../formats/solution-file.js';
import { isFile } from '../formats/text/file-bytes.js';
import { InputError } from '../problem/input-error.js';
import { withoutCode } from '../problem/problems.js';
import { checkViewable, runOrigin, type Shown, type ShownResult } from '../report/viewer/viewer.js';
import { listed } from '../report/wording.js';
import { type Selection, select } from '../sources/selection.js';
import type { StoredResults } from '../store/read-results.js';
import { type BestSolution, readBestSolution } from '../store/solutions.js';
import type { OnFetch } from '../suite/cache.js';
import type { ProblemOptions } from './load.js';
import { loadPosed } from './load.js';

export interface RunChoice extends Selection {
  readonly seed?: number;
  /** A label of the experiment, or else a solution file. */
  readonly against?: string;
}

/** A stored run, and what it is to be compared with: another run, or the path of a solution file. */
export interface ChosenRuns {
  readonly run: BestSolution;
  readonly against?: BestSolution | string;
}

/** A solution file with its instance, and perhaps a second solution file. */
export async function showFile(
  name: string,
  path: string,
  { against, ...options }: ProblemOptions & { against?: string },
): Promise<Shown> {
  const { instance, problem } = await loadPosed(name, options);
  checkViewable(problem, against !== undefined);
  const solutions = problem.front ? readFront(path, instance) : [readSolution(path, instance, problem)];
  const opened = { instance, problem, solutions };
  if (against === undefined) return { ...opened, origin: basename(path) };
  // Two files often have one name in different folders.
  return { ...opened, origin: path, against: fileResult(against, opened) };
}

/**
 * The best of the chosen runs. If `against` is a label, that label's best run under the same budget comes with it,
 * and the first is of another label if the choice has any.
 */
export function chooseRuns(database: string, { seed, against, ...selection }: RunChoice): ChosenRuns {
  const chosen = (all: StoredResults, changes: Selection = {}): StoredResults => {
    const kept = select(all, { ...selection, ...changes });
    if (seed === undefined) return kept;
    if (!kept.seeds.includes(seed)) throw new InputError(`${database}: the experiment has no seed ${seed}.`);
    return { ...kept, runs: kept.runs.filter((run) => run.seed === seed) };
  };
  let rivals: string[] = [];
  const run = readBestSolution(database, undefined, (all) => {
    const kept = chosen(all);
    if (against === undefined) return kept;
    rivals = labelsMatching(against, all, selection);
    const others = kept.runs.filter(({ setting }) => !rivals.includes(kept.settings[setting].label));
    return others.length > 0 ? { ...kept, runs: others } : kept;
  });
  if (rivals.length === 0) return { run, against };
  const { timeLimitSeconds } = run.budget;
  const ofRivals = (all: StoredResults): StoredResults =>
    chosen(all, {
      algorithms: rivals,
      timeLimit: all.budgets.length > 1 ? (timeLimitSeconds ?? undefined) : undefined,
    });
  return { run, against: readBestSolution(database, undefined, ofRivals) };
}

/** None where the pattern matches no label, but is the path of a file. */
function labelsMatching(pattern: string, all: StoredResults, { rename }: Selection): string[] {
  try {
    return select(all, { rename, algorithms: [pattern] }).settings.map(({ label }) => label);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (isFile(pattern)) return [];
    const labels = listed(select(all, { rename }).settings.map(({ label }) => label));
    throw new InputError(`"${pattern}" is neither a file nor a label. The experiment has ${labels}.`);
  }
}

/** The instance is looked for around `source`, which is the config or the database. */
export async function showRuns(
  { run, against }: ChosenRuns,
  source: string,
  onFetch: OnFetch,
): Promise<Shown> {
  // Only a solution file needs a user's module to be scored.
  const problem = typeof against === 'string' ? await problemFrom(run.problem) : withoutCode(run.problem);
  checkViewable(problem, against !== undefined);
  const instance = problem.pose(await recallInstance(run.instance, source, onFetch), run.instance.frontTerms);
  const resultOf = (each: BestSolution): ShownResult => ({
    solutions: each.solutions,
    objective: each.objective,
    origin: runOrigin(each),
  });
  const shown = { instance, problem, ...resultOf(run) };
  if (against === undefined) return shown;
  return { ...shown, against: typeof against === 'string' ? fileResult(against, shown) : resultOf(against) };
}

function fileResult(path: string, { instance, problem }: Pick<Shown, 'instance' | 'problem'>): ShownResult {
  return { solutions: [readSolution(path, instance, problem)], origin: path };
}
