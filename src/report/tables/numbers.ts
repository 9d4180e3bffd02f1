import type { BudgetAnalysis } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import type { Wins } from '../analysis/standings.js';
import { MISSING } from './table.js';

const SIGNIFICANT_DIGITS = 6;
const EXTRA_DECIMALS = 2;
/** A lead of less than this share of the spread is not worth more decimals. */
const NOISE = 0.01;

export function fixed(value: number | null, decimals: number): string {
  if (value === null) return MISSING;
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** One number of decimals for an instance's objectives: enough to tell the best mean from the next. */
export function objectiveDecimals(row: readonly (Sample | null)[]): number {
  const samples = row.filter((sample) => sample !== null).sort((a, b) => b.meanScore - a.meanScore);
  if (samples.length === 0) return 0;
  const size = Math.max(Math.abs(samples[0].mean), Math.abs(samples[samples.length >> 1].mean)) || 1;
  const whole = samples.every(({ scores }) => scores.every(Number.isInteger));
  const most = whole ? 1 : size >= 10 ? 2 : 12;
  const usual = Math.max(0, Math.min(most, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(size))));
  const next = samples.find((sample) => sample.meanScore !== samples[0].meanScore);
  if (!next || samples[0].meanScore - next.meanScore < NOISE * (samples[0].sd ?? 0)) return usual;
  for (let decimals = usual; decimals <= usual + EXTRA_DECIMALS; decimals++) {
    if (fixed(samples[0].mean, decimals) !== fixed(next.mean, decimals)) return decimals;
  }
  return usual;
}

/** Two decimals, or up to four where all the gaps of a table are small. */
export function gapDecimals(gaps: readonly (number | null)[]): number {
  const largest = gaps.reduce((most: number, gap) => Math.max(most, Math.abs(gap ?? 0)), 0);
  return largest === 0 || largest >= 1 ? 2 : largest >= 0.1 ? 3 : 4;
}

export function budgetGapDecimals({ samples }: BudgetAnalysis): number {
  return gapDecimals(samples.flat().map((sample) => sample?.gapPercent ?? null));
}

export function seconds(value: number): string {
  if (Number.isNaN(value)) return MISSING;
  return value < 0.001 ? '<0.001' : value.toFixed(3);
}

export function pValue(p: number | null): string {
  return p === null ? MISSING : p < 0.0001 ? '<0.0001' : p.toFixed(4);
}

/** Such as "7/2/0", with the untested as a fourth number in a table that has any. */
export function winsText({ wins, ties, losses, untested }: Wins, withUntested: boolean): string {
  if (wins + ties + losses + untested === 0) return MISSING;
  return [wins, ties, losses, ...(withUntested ? [untested] : [])].join('/');
}
