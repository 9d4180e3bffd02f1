import { Random } from '../../algorithms/random.js';
import { scoreSign } from '../../problem/problem.js';
import { compareWithDefaults, type TestInstance } from '../../statistics/tuning-test.js';
import { citySetsOf } from '../../store/city-sets.js';
import type { StoredPlan } from '../../store/plan.js';
import { mayIgnoreSeed, type PlannedBudget } from '../../store/results.js';
import type { StoredTuning, TuningTest } from '../../store/tuning.js';
import { suiteValuesOf } from '../../suite/reference-values.js';
import type { TuningPlan } from '../plan/plan.js';
import type { Candidate, Candidates } from './candidates.js';
import { FAILURE_COST, groupedBy } from './elimination.js';
import { Interrupted, type RunSource, RunSupply } from './run-supply.js';
import { keysOf, type Scope } from './scope.js';
import { selectBest, type TunerChoice, type TunerProgress } from './selection.js';

/** The runs that a search keeps under way. Its course depends on this number, which is the same up to 8 workers. */
const LOOKAHEAD = { min: 16, perWorker: 2 };

/** While a tuning goes on, it is stored and reported this often. It is stored at each new stage too. */
const UPDATE_MS = 1000;

export interface TuningSetup extends RunSource {
  readonly plan: TuningPlan;
  readonly scope: Scope;
  readonly candidates: Candidates;
  readonly alpha: number;
}

export interface Tuning {
  readonly record: StoredTuning;
  readonly selection: TunerChoice<Candidate>;
  /** Null where the best setting did not finish any run. */
  readonly winner: Candidate | null;
  /** Of the record's `runs`, those that were not stored yet, and those that failed. */
  readonly newRuns: number;
  readonly failedRuns: number;
}

/** Gives the tunings that were finished before any interruption. */
export async function tuneAtEachBudget(
  setup: TuningSetup,
  onProgress: (tuning: StoredTuning) => void,
  signal: AbortSignal,
): Promise<Tuning[]> {
  const tuners = setup.plan.budgets.map((budget) => new Tuner(setup, budget));
  const save = (): void => setup.session.savePlan(planSoFar(setup, tuners));
  const tunings: Tuning[] = [];
  let lastUpdate = performance.now();
  try {
    for (const tuner of tuners) {
      let { stage } = tuner.record;
      const running = tuner.run(() => {
        if (signal.aborted) throw new Interrupted();
        const isDue = performance.now() - lastUpdate >= UPDATE_MS;
        if (isDue || tuner.record.stage !== stage) save();
        stage = tuner.record.stage;
        if (!isDue) return;
        onProgress(tuner.record);
        lastUpdate = performance.now();
      });
      // The tuner has asked for its first runs by now, so the plan has their settings before any of them ends.
      running.catch(() => {});
      save();
      tunings.push(await running);
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
  save();
  return tunings;
}

/** It spans every run that the tuners have asked for, so that reports and `export` find them all. */
function planSoFar({ plan, scope, candidates }: TuningSetup, tuners: readonly Tuner[]): StoredPlan {
  const seeds = [
    ...(plan.continuousEntries.length > 0 ? [] : plan.seeds),
    ...tuners.flatMap(({ supply }) => [...supply.seeds]),
    ...scope.testBlocks.map(({ seed }) => seed),
  ];
  return {
    ...plan,
    instances: [...new Set([...plan.instances, ...scope.testBlocks.map(({ instance }) => instance)])],
    settings: candidates.settings,
    seeds: [...new Set(seeds)],
    tunings: tuners.map(({ record }) => record),
  };
}

/**
 * Tunes at one budget. Its course depends on the results alone, never on which of them were stored already, so
 * repeating it resumes it.
 */
class Tuner {
  /** How far it has come. */
  record: StoredTuning;
  readonly supply: RunSupply;

  constructor(
    private readonly setup: TuningSetup,
    private readonly budget: PlannedBudget,
  ) {
    const { plan, scope, alpha } = setup;
    this.supply = new RunSupply(setup, budget);
    this.record = {
      ...budget,
      alpha,
      stage: plan.continuousEntries.length > 0 ? 'search' : 'race',
      runs: 0,
      maxRuns: scope.maxRuns,
      survivors: plan.settings.map(({ label }) => label),
      dropped: [],
      separated: false,
      progress: [],
      testSeeds: [...new Set(scope.testBlocks.map(({ seed }) => seed))],
      testInstances: [...new Set(scope.testBlocks.map(({ instance }) => instance.name))],
      test: null,
    };
  }

  /** `onChange` is called whenever `record` has changed. */
  async run(onChange: () => void): Promise<Tuning> {
    const update = (change: Partial<StoredTuning>): void => {
      this.record = { ...this.record, ...change };
      onChange();
    };
    const selection = await this.select((standing) => update(this.changeFor(standing)));
    const { scope, candidates } = this.setup;
    const { survivors, dropped } = selection;
    for (const racer of [...survivors, ...dropped])
      for (const block of scope.blocks) this.supply.recall(racer, block);
    const { finishers, newRuns, failedRuns } = this.supply;
    const winner = finishers.has(survivors[0]) ? survivors[0] : null;
    const separated = winner !== null && scope.comparable && survivors.length === 1 && dropped.length > 0;
    // The defaults join the plan before the stage changes, so that the plan stored then spans the test's runs.
    const defaults = winner && scope.testBlocks.length > 0 ? candidates.defaultsOf(winner.entry) : null;
    update({ ...this.changeFor(selection), separated, stage: defaults ? 'test' : 'race' });
    const test = winner && defaults && (await this.test(winner, defaults));
    update({ test, stage: 'finished' });
    return { record: this.record, selection, winner, newRuns, failedRuns };
  }

  private select(onStanding: (standing: TunerProgress<Candidate>) => void): Promise<TunerChoice<Candidate>> {
    const { plan, scope, session, candidates, alpha } = this.setup;
    const rules = {
      listed: candidates.listed,
      searched: plan.continuousEntries.map((entry) => ({
        space: entry.space,
        start: entry.nearestToDefaults,
        settingAt: candidates.searched.bind(candidates, entry),
      })),
      blocks: keysOf(scope.blocks),
      unseeded: scope.unseeded,
      maxRuns: scope.maxRuns,
      alpha,
      lookahead: Math.max(LOOKAHEAD.min, LOOKAHEAD.perWorker * session.workers),
      random: new Random(plan.seeds[0], 'tuning'),
    };
    const cost = async (candidate: Candidate, block: number): Promise<number> => {
      const objective = await this.supply.objective(candidate, scope.blocks[block]);
      return objective === null ? FAILURE_COST : -scoreSign(plan.problem) * objective;
    };
    return selectBest(rules, cost, onStanding);
  }

  private changeFor({ stage, runs, survivors, dropped }: TunerProgress<Candidate>): Partial<StoredTuning> {
    const labels = (candidates: readonly Candidate[]): string[] =>
      candidates.map(({ setting }) => setting.label);
    const { progress } = this.record;
    const best = survivors[0].setting.label;
    return {
      stage,
      runs,
      survivors: labels(survivors),
      dropped: labels(dropped),
      progress: progress.at(-1)?.best === best ? progress : [...progress, { runs, best }],
    };
  }

  private async test(winner: Candidate, defaults: Candidate): Promise<TuningTest> {
    const { plan, scope, alpha } = this.setup;
    const supply = new RunSupply(this.setup, this.budget);
    const both = [...new Set([winner, defaults])];
    const pairs = scope.testBlocks.map(async (block) => {
      const [tuned, untuned = tuned] = await Promise.all(both.map((each) => supply.objective(each, block)));
      return { ...block, tuned, defaults: untuned };
    });
    const groups = groupedBy(await Promise.all(pairs), 'instance');
    const citySets = citySetsOf(groups.map(([{ instance }]) => instance));
    const instances = groups.map((pairs, k): TestInstance => {
      const [{ instance }] = pairs;
      const reference = instance.bestKnown ?? suiteValuesOf(plan.problem, instance).bestKnown?.value ?? null;
      return { citySet: citySets[k], reference, seedless: mayIgnoreSeed(winner.setting, instance), pairs };
    });
    return {
      tuned: winner.setting.label,
      defaults: defaults.setting.label,
      declaredDefaults: winner.entry.hasDefaults,
      ...compareWithDefaults(instances, scoreSign(plan.problem), alpha),
    };
  }
}
