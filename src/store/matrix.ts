import type { StoredInstance, StoredPlan, StoredSetting } from './plan.js';
import type { PlannedBudget } from './results.js';

/** A cell's index along each axis of the plan. */
interface Position {
  readonly instance: number;
  readonly setting: number;
  readonly budget: number;
  readonly seed: number;
}

export interface Cell {
  readonly instance: StoredInstance;
  readonly setting: StoredSetting;
  readonly budget: PlannedBudget;
  readonly seed: number;
}

/** What makes a run the run it is. Its key is the hash of these. */
export type Identity = readonly [
  instanceHash: string,
  tourId: string | null,
  settingHash: string,
  timeLimitSeconds: number | null,
  maxEvaluations: number | null,
  seed: number,
];

export function identityOf({ instance, setting, budget, seed }: Cell): Identity {
  const { timeLimitSeconds, maxEvaluations } = budget;
  const tour = setting.needsTour ? tourId(instance, seed) : null;
  return [instance.hash, tour, setting.hash, timeLimitSeconds, maxEvaluations, seed];
}

export function tourId(instance: StoredInstance, seed: number): string {
  return instance.tours === 'given' ? instance.tourHash : `${instance.tourHash}/${seed}`;
}

/**
 * Numbers the cells of a plan from 0, instance by instance with the seed changing fastest, so that a
 * set of runs is a list of numbers. A series is the cells that differ in their seed only.
 */
export class Matrix {
  readonly size: number;
  private readonly instances: Map<string, number[]> = new Map();
  private readonly settings: Map<string, number>;
  private readonly seeds: Map<number, number>;

  constructor(readonly plan: StoredPlan) {
    this.size = plan.instances.length * plan.settings.length * plan.budgets.length * plan.seeds.length;
    for (const [index, { hash }] of plan.instances.entries()) {
      this.instances.set(hash, [...(this.instances.get(hash) ?? []), index]);
    }
    this.settings = new Map(plan.settings.map(({ hash }, index) => [hash, index]));
    this.seeds = new Map(plan.seeds.map((seed, index) => [seed, index]));
  }

  numberOf({ instance, setting, budget, seed }: Position): number {
    const { settings, budgets, seeds } = this.plan;
    return ((instance * settings.length + setting) * budgets.length + budget) * seeds.length + seed;
  }

  seriesOf(cell: number): number {
    return Math.floor(cell / this.plan.seeds.length);
  }

  position(cell: number): Position {
    const { settings, budgets, seeds } = this.plan;
    const series = this.seriesOf(cell);
    const pair = Math.floor(series / budgets.length);
    return {
      instance: Math.floor(pair / settings.length),
      setting: pair % settings.length,
      budget: series % budgets.length,
      seed: cell % seeds.length,
    };
  }

  cell(cell: number): Cell {
    const { instances, settings, budgets, seeds } = this.plan;
    const at = this.position(cell);
    return {
      instance: instances[at.instance],
      setting: settings[at.setting],
      budget: budgets[at.budget],
      seed: seeds[at.seed],
    };
  }

  /** The cell that a stored run answers, or -1 if the run is outside the plan. */
  find([instanceHash, tour, settingHash, timeLimit, maxEvaluations, seedValue]: Identity): number {
    const setting = this.settings.get(settingHash);
    const seed = this.seeds.get(seedValue);
    if (setting === undefined || seed === undefined) return -1;
    const instance = this.instances
      .get(instanceHash)
      ?.find((index) => tour === null || tour === tourId(this.plan.instances[index], seedValue));
    const budget = this.plan.budgets.findIndex(
      (limits) => limits.timeLimitSeconds === timeLimit && limits.maxEvaluations === maxEvaluations,
    );
    return instance === undefined || budget < 0 ? -1 : this.numberOf({ instance, setting, budget, seed });
  }
}
