import { Random } from '../../algorithms/random.js';
import { scoreSign } from '../../problem/problems.js';
import type { StoredPlan } from '../../store/plan.js';
import type { Session } from '../session.js';
import { defaultMaxRuns, type RaceOutcome, race } from './race.js';

/** A failed run loses to every finished one. Finite, so that two failures differ by 0. */
const FAILURE_COST = 1e300;

/** An instance and a seed, as indices into the plan, on which the settings are compared. */
interface Block {
  readonly instance: number;
  readonly seed: number;
}

export interface Tuning extends RaceOutcome {
  /** The runs of the full grid at this budget. */
  readonly gridRuns: number;
  /** Of `runs`, those that were not stored yet, and those that failed. */
  readonly newRuns: number;
  readonly failedRuns: number;
  /** Whether the winner finished any run at all. */
  readonly hasWinner: boolean;
}

export interface TuningOptions {
  readonly alpha: number;
  readonly maxRuns?: number;
  readonly retryFailed?: boolean;
  readonly signal: AbortSignal;
  readonly onBlock: (block: number, blocks: number, alive: number) => void;
}

/**
 * Races the plan's settings at one of its budgets; null if interrupted. The course of a race depends on
 * the results alone, never on which were stored already, so repeating it resumes it.
 */
export async function tune(session: Session, budget: number, options: TuningOptions): Promise<Tuning | null> {
  const { matrix, tally } = session;
  const { problem, instances, settings, seeds } = matrix.plan;
  const { alpha, signal, retryFailed } = options;
  const blocks = blocksOf(matrix.plan);
  const costs = new Map<number, number>();
  const record = (index: number, { objective }: { objective: number | null }): void => {
    costs.set(index, objective === null ? FAILURE_COST : -scoreSign(problem) * objective);
  };
  session.store.forEachRun(matrix, (run) => record(run.index, run));
  const isDue = (index: number): boolean =>
    tally.state(index) === 'left' || (retryFailed === true && costs.get(index) === FAILURE_COST);

  let newRuns = 0;
  let failedRuns = 0;
  const finishers = new Set<number>();
  const maxRuns = options.maxRuns ?? defaultMaxRuns(settings.length, blocks.length);
  const rules = { candidates: settings.length, blocks: blocks.length, maxRuns, alpha };
  const outcome = await race(rules, async (block, alive) => {
    const indices = alive.map((setting) => matrix.indexOf({ ...blocks[block], setting, budget }));
    const due = indices.filter(isDue);
    if (due.length > 0) options.onBlock(block + 1, blocks.length, alive.length);
    await session.execute(due, { signal, onFinished: record });
    if (signal.aborted) return null;
    newRuns += due.length;
    const row = indices.map((index) => costs.get(index) ?? FAILURE_COST);
    for (const [column, cost] of row.entries()) {
      if (cost === FAILURE_COST) failedRuns++;
      else finishers.add(alive[column]);
    }
    return row;
  });
  if (outcome === null) return null;
  const gridRuns = instances.length * settings.length * seeds.length;
  return {
    ...outcome,
    gridRuns,
    newRuns,
    failedRuns,
    hasWinner: finishers.has(outcome.survivors[0].candidate),
  };
}

/**
 * Every instance with the first seed, then with the second, and so on. The instances are shuffled,
 * always alike, since a glob lists similar ones together. Where a seed changes nothing, its repeats
 * would be false evidence and are left out.
 */
function blocksOf({ instances, settings, seeds }: StoredPlan): Block[] {
  const order = [...new Random(0, 'race').permutation(instances.length)];
  const deterministic = settings.every((setting) => setting.deterministic);
  const needsTour = settings.some((setting) => setting.needsTour);
  const seedMatters = (instance: number): boolean =>
    !deterministic || (needsTour && instances[instance].tours === 'built');
  return seeds.flatMap((_, seed) =>
    order.filter((instance) => seed === 0 || seedMatters(instance)).map((instance) => ({ instance, seed })),
  );
}
