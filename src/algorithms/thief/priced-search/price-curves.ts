import type { ItemTable } from '../../pricing/item-table.js';
import type { TourPrices } from '../../pricing/tour-prices.js';
import { ExponentialFit, TERMS } from './exponential-fit.js';

/** Items are grouped by profit per weight into at most this many grades, each priced once. */
const MAX_GRADES = 1024;

/**
 * The prices as smooth functions of the tour position s: what a unit of distance costs there, and what each
 * city is worth there, V(s) = Σ max(0, p − τ(s)·w) over its items, since it would be packed to suit.
 */
export class PriceCurves {
  readonly exponentials: ExponentialFit;
  /** The coefficients of V, city by city. Its constant is left out: no move changes the sum of those. */
  readonly worth: Float64Array;
  /** The cost of distance: its constant, its coefficients, and its value at each position. */
  flatCost = 0;
  readonly costTerms: Float64Array = new Float64Array(TERMS);
  readonly cost: Float64Array;

  private readonly gradeRatio: Float64Array;
  private readonly gradeOf: Uint16Array;
  /** For each grade, the coefficients of max(0, ratio − τ(s)) per unit of profit and per unit of weight. */
  private readonly perGrade: Float64Array;

  constructor(
    private readonly table: ItemTable,
    private readonly count: number,
  ) {
    this.exponentials = new ExponentialFit(count);
    this.worth = new Float64Array(count * TERMS);
    this.cost = new Float64Array(count);
    const { ratio } = table;
    const grades = Math.min(ratio.length, MAX_GRADES);
    const sample = new Float64Array(grades)
      .map((_, k) => ratio[Math.floor((k * ratio.length) / grades)])
      .sort();
    this.gradeRatio = sample;
    this.gradeOf = new Uint16Array(ratio.length);
    for (let slot = 0; slot < ratio.length; slot++) {
      let grade = 0;
      for (let half = MAX_GRADES >> 1; half > 0; half >>= 1) {
        if (grade + half < grades && sample[grade + half] <= ratio[slot]) grade += half;
      }
      this.gradeOf[slot] = grade;
    }
    this.perGrade = new Float64Array(grades * 2 * TERMS);
  }

  fit(prices: TourPrices): void {
    this.fitCost(prices.ofDistance);
    this.fitGrades(prices.ofWeight);
    const { worth, perGrade, gradeOf } = this;
    const { first, profit, weight } = this.table;
    worth.fill(0);
    for (let city = 0; city < this.count; city++) {
      for (let slot = first[city]; slot < first[city + 1]; slot++) {
        const row = gradeOf[slot] * 2 * TERMS;
        for (let term = 0; term < TERMS; term++) {
          worth[city * TERMS + term] +=
            profit[slot] * perGrade[row + term] - weight[slot] * perGrade[row + TERMS + term];
        }
      }
    }
  }

  private fitCost(ofDistance: Float64Array): void {
    const { costTerms, cost, count } = this;
    const { dual, shift, mean } = this.exponentials;
    let flat = 0;
    costTerms.fill(0);
    for (let s = 0; s < count; s++) {
      flat += ofDistance[s] / count;
      for (let term = 0; term < TERMS; term++) costTerms[term] += ofDistance[s] * dual[s * TERMS + term];
    }
    for (let term = 0; term < TERMS; term++) flat -= costTerms[term] * mean[term];
    for (let s = 0; s < count; s++) {
      let sum = flat;
      for (let term = 0; term < TERMS; term++) sum += costTerms[term] * shift[s * TERMS + term];
      cost[s] = sum;
    }
    this.flatCost = flat;
  }

  /** τ falls along the tour, so a grade pays from some position on, and a better grade from an earlier one. */
  private fitGrades(ofWeight: Float64Array): void {
    const { perGrade, gradeRatio } = this;
    const { dual } = this.exponentials;
    let s = this.count - 1;
    for (let grade = 0; grade < gradeRatio.length; grade++) {
      const row = grade * 2 * TERMS;
      for (let k = row; k < row + 2 * TERMS; k++) perGrade[k] = grade > 0 ? perGrade[k - 2 * TERMS] : 0;
      for (; s >= 0 && ofWeight[s] < gradeRatio[grade]; s--) {
        for (let term = 0; term < TERMS; term++) {
          perGrade[row + term] += dual[s * TERMS + term];
          perGrade[row + TERMS + term] += dual[s * TERMS + term] * ofWeight[s];
        }
      }
    }
  }
}
