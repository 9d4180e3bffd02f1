import { median } from 'simple-statistics';
import type { Solution } from '../../problem/solution.js';
import { ttp } from '../../problem/ttp.js';
import type { Run } from '../algorithm.js';
import { geometric, type Stage } from '../schedule.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { Judge } from './judge.js';
import { RandomMoves } from './moves.js';
import type { Thresholds } from './threshold-rule.js';
import { ThresholdRule, varied } from './threshold-rule.js';

const CALIBRATION_MOVES = 100;
/** A move that is expected to fail is still scored once in so many times, since the expectation may be wrong. */
const DOUBT = 40;
/** A tour move is expected to lose at least this share of what its extra length usually costs. */
const OPTIMISM = 0.35;
/** While no solution is feasible, a move may raise the violation by about this share. */
const VIOLATION_HEAT = 0.03;
const MOVES_PER_READING = 32;
/** The rules that are tried first on a tour, from taking nothing to taking all that fits. */
const FIRST_THRESHOLDS: readonly Thresholds[] = [
  [1.1, 1.1, 0],
  [0.8, 1, 0],
  [0.5, 0.9, 0],
  [0.2, 0.6, 0],
  [0, 0.3, 0],
  [-0.25, -0.25, 0],
];
const RULE_TRIALS = 60;
const RULE_MOVE_ODDS = 60;

export interface RatedTour {
  readonly tour: Int32Array;
  readonly value: number;
}

/**
 * Simulated annealing that learns from the judge alone what a unit of length costs and what each item adds. It spends
 * few evaluations on moves that these say will be rejected.
 */
export class Annealer {
  /** What a typical tour move loses. Temperatures are multiples of it. */
  private unit = 0;
  private costPerLength = 0;
  /** What each item added when it was last flipped. NaN until then. */
  private readonly worth: Float64Array;
  private readonly moves: RandomMoves;
  private readonly rule: ThresholdRule;
  private thresholds: Thresholds = [0.5, 0.9, 0];
  private value = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly run: Run<unknown>,
    private readonly judge: Judge,
    private readonly neighbours: Neighbours,
  ) {
    this.moves = new RandomMoves(run.instance, run.problem ?? ttp, neighbours, run.random);
    this.rule = new ThresholdRule(run.instance, neighbours.distances);
    this.worth = new Float64Array(run.instance.items.count);
  }

  /** Anneals the violation. Where the problem tells none, it wanders among tours of every length and all packings. */
  seekFeasible(): void {
    const { judge, moves } = this;
    const { budget, random } = this.run;
    const meanEdge = this.neighbours.distances.around(judge.best.tour) / judge.best.tour.length;
    let violation = Number.POSITIVE_INFINITY;
    moves.load(judge.best);
    for (let step = 0; !judge.hasFeasible && budget.spend(); step++) {
      if (!this.draw(random.below(3) === 0)) continue;
      judge.rate(moves.try());
      const chance = -Math.log(1 - random.float());
      // The heat rises and falls, since nothing says how far the feasible solutions are from the short tours.
      const heat = 2 ** (((step / (20 * this.neighbours.count)) % 8) - 4);
      const isKept = Number.isFinite(Math.min(violation, judge.violation))
        ? judge.violation <= violation * (1 + VIOLATION_HEAT * heat * chance)
        : moves.extraLength <= meanEdge * heat * chance;
      if (isKept) violation = judge.violation;
      isKept ? moves.keep() : moves.undo();
    }
  }

  /** Measures the unit of temperature and the cost of length around the best solution. */
  calibrate(): void {
    const { judge, moves } = this;
    const base = judge.bestValue;
    const losses: Record<'tour' | 'other' | 'perLength', number[]> = { tour: [], other: [], perLength: [] };
    this.resumeBest();
    for (let k = 0; k < CALIBRATION_MOVES && this.run.budget.spend(); k++) {
      if (!this.draw(false)) continue;
      const loss = base - judge.rate(moves.try());
      moves.undo();
      if (!Number.isFinite(loss)) continue;
      if (loss !== 0) losses[moves.extraLength === 0 ? 'other' : 'tour'].push(Math.abs(loss));
      if (moves.extraLength > 0) losses.perLength.push(loss / moves.extraLength);
    }
    const typical = [losses.tour, losses.other].find((each) => each.length > 0);
    this.unit = typical ? median(typical) : 0;
    this.costPerLength = losses.perLength.length > 0 ? Math.max(0, median(losses.perLength)) : 0;
  }

  /** Takes up a tour with the best packing that a few rules give it. False if none of them is feasible. */
  startFrom(tour: Int32Array): boolean {
    const { budget, random } = this.run;
    let best = { thresholds: this.thresholds, value: Number.NEGATIVE_INFINITY };
    const trials = [this.thresholds, ...FIRST_THRESHOLDS];
    for (let k = 0; k < RULE_TRIALS && !budget.exhausted() && budget.spend(); k++) {
      const thresholds = trials[k] ?? varied(best.thresholds, random);
      const value = this.judge.rate({ tour, picked: this.rule.pack(tour, thresholds) });
      if (value > best.value) best = { thresholds, value };
    }
    this.thresholds = best.thresholds;
    this.load({ tour, picked: this.rule.pack(tour, best.thresholds) }, best.value);
    return Number.isFinite(best.value);
  }

  current(): RatedTour {
    this.moves.clear();
    return { tour: this.moves.try().tour.slice(), value: this.value };
  }

  resumeBest(): void {
    this.load(this.judge.best, this.judge.bestValue);
  }

  /** Cools geometrically through a stage. With `byRule` it moves the tour and the thresholds, and else single items. */
  anneal(stage: Stage, heat: { readonly from: number; readonly to: number }, byRule: boolean): void {
    const { budget, random } = this.run;
    for (let passed = stage.passed(); passed < 1; passed = stage.passed()) {
      const temperature = this.unit * geometric(heat, passed);
      const before = budget.evaluations;
      for (let k = 0; k < MOVES_PER_READING; k++) {
        const allowedLoss = -temperature * Math.log(1 - random.float());
        if (byRule && random.below(RULE_MOVE_ODDS) === 0) {
          this.moves.clear();
          if (budget.spend()) this.decideByRule(varied(this.thresholds, random), allowedLoss);
          continue;
        }
        if (!(byRule ? this.moves.drawTourMove() : this.draw(false))) continue;
        if (this.expectedLoss() > allowedLoss && random.below(DOUBT) > 0) continue;
        if (!budget.spend()) break;
        if (byRule) this.decideByRule(this.thresholds, allowedLoss);
        else this.decide(allowedLoss);
      }
      // An instance may have no move at all, and the budget must still run out.
      if (budget.evaluations === before) budget.spend();
    }
    if (!byRule) return;
    const { tour } = this.current();
    this.load({ tour, picked: this.rule.pack(tour, this.thresholds) }, this.value);
  }

  private load(solution: Solution, value: number): void {
    this.moves.load(solution);
    this.value = value;
    this.worth.fill(Number.NaN);
  }

  private decideByRule(thresholds: Thresholds, allowedLoss: number): void {
    const { tour } = this.moves.try();
    const value = this.judge.rate({ tour, picked: this.rule.pack(tour, thresholds) });
    if (value < this.value - allowedLoss) return;
    this.moves.keep();
    this.thresholds = thresholds;
    this.value = value;
  }

  private draw(isFar: boolean): boolean {
    const { random, instance, problem } = this.run;
    const { count } = instance.items;
    if (problem?.skipsCities && random.below(8) === 0) return this.moves.drawCityMove();
    if (count === 0 || random.below(2) === 0) return this.moves.drawTourMove(isFar);
    return this.moves.drawPackingMove(random.below(count), random.below(4) === 0, this.chooseDrop);
  }

  /** Of a few picked items, the one that adds least for its weight. */
  private readonly chooseDrop = (): number => {
    const { random, instance } = this.run;
    const { count, weight } = instance.items;
    let chosen = -1;
    for (let tries = 0, found = 0; tries < 24 && found < 3; tries++) {
      const item = random.below(count);
      if (!this.moves.picked[item]) continue;
      found++;
      if (chosen < 0 || this.worth[item] * weight[chosen] < this.worth[chosen] * weight[item]) chosen = item;
    }
    return chosen;
  };

  /** NaN where an item's worth is not known yet. */
  private expectedLoss(): number {
    const { flips, picked, extraLength } = this.moves;
    let loss = OPTIMISM * this.costPerLength * extraLength;
    for (const item of flips) loss += picked[item] ? this.worth[item] : -this.worth[item];
    return loss;
  }

  private decide(allowedLoss: number): void {
    const { moves, worth } = this;
    const value = this.judge.rate(moves.try());
    const gain = value - this.value;
    if (moves.flips.length > 0 && Number.isFinite(gain)) {
      // The whole gain is put down to the first item, but for what the dropped ones were known to add.
      const [item, ...dropped] = moves.flips;
      const others = dropped.reduce((sum, each) => sum + worth[each], 0);
      worth[item] = moves.picked[item] ? gain + others : -gain - others;
    }
    if (gain >= -allowedLoss) {
      moves.keep();
      this.value = value;
    } else moves.undo();
  }
}
