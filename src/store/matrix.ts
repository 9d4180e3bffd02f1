import { groupBy } from '../statistics/grouping.js';
import type { StoredPlan } from './plan.js';
import { budgetOn } from './results.js';
import { type Identity, judgedHash, type RunSpec, tourId } from './run-spec.js';

/** A run's index along each axis of the plan. */
interface Position {
  readonly instance: number;
  readonly setting: number;
  readonly budget: number;
  readonly seed: number;
}

/**
 * Numbers the runs of a plan from 0, instance by instance with the seed changing fastest, so that a
 * set of runs is a list of numbers. A series is the runs that differ in their seed only.
 */
export class Matrix {
  readonly size: number;
  private readonly instances: Map<string, number[]>;
  private readonly settings: Map<string, number>;
  private readonly seeds: Map<number, number>;

  constructor(readonly plan: StoredPlan) {
    this.size = plan.instances.length * plan.settings.length * plan.budgets.length * plan.seeds.length;
    this.instances = groupBy(plan.instances.keys(), (index) => judgedHash(plan.instances[index]));
    this.settings = new Map(plan.settings.map(({ hash }, index) => [hash, index]));
    this.seeds = new Map(plan.seeds.map((seed, index) => [seed, index]));
  }

  indexOf({ instance, setting, budget, seed }: Position): number {
    const { settings, budgets, seeds } = this.plan;
    return ((instance * settings.length + setting) * budgets.length + budget) * seeds.length + seed;
  }

  seriesOf(index: number): number {
    return Math.floor(index / this.plan.seeds.length);
  }

  position(index: number): Position {
    const { settings, budgets, seeds } = this.plan;
    const series = this.seriesOf(index);
    const pair = Math.floor(series / budgets.length);
    return {
      instance: Math.floor(pair / settings.length),
      setting: pair % settings.length,
      budget: series % budgets.length,
      seed: index % seeds.length,
    };
  }

  run(index: number): RunSpec {
    const { instances, settings, budgets, seeds } = this.plan;
    const at = this.position(index);
    return {
      instance: instances[at.instance],
      setting: settings[at.setting],
      budget: budgetOn(budgets[at.budget], instances[at.instance]),
      seed: seeds[at.seed],
    };
  }

  /** The index of a stored run, or -1 if it is outside the plan. */
  find([instanceHash, tour, settingHash, timeLimit, maxEvaluations, seedValue]: Identity): number {
    const setting = this.settings.get(settingHash);
    const seed = this.seeds.get(seedValue);
    if (setting === undefined || seed === undefined) return -1;
    const instance = this.instances
      .get(instanceHash)
      ?.find((index) => tour === null || tour === tourId(this.plan.instances[index], seedValue));
    if (instance === undefined) return -1;
    const budget = this.plan.budgets.findIndex((planned) => {
      const limits = budgetOn(planned, this.plan.instances[instance]);
      return limits.timeLimitSeconds === timeLimit && limits.maxEvaluations === maxEvaluations;
    });
    return budget < 0 ? -1 : this.indexOf({ instance, setting, budget, seed });
  }
}
