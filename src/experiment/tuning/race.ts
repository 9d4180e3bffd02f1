import { friedman } from '../../statistics/friedman.js';
import { significantlyWorse } from './elimination.js';

export interface RaceRules {
  readonly candidates: number;
  readonly blocks: number;
  readonly maxRuns: number;
  readonly alpha: number;
}

export interface RaceOutcome {
  /** The best first. */
  readonly survivors: readonly { readonly candidate: number; readonly meanRank: number }[];
  readonly blocks: number;
  readonly runs: number;
  readonly ending: 'one-left' | 'out-of-blocks' | 'out-of-runs';
}

/** The costs of the living candidates on one block, lower being better, or null to abandon the race. */
export type Measure = (block: number, alive: readonly number[]) => Promise<number[] | null>;

/** Many candidates give Friedman's test enough ranks to go on after fewer blocks. */
export function blocksBeforeFirstTest(candidates: number): number {
  return candidates >= 10 ? 3 : 5;
}

/** A third of the full grid. A small grid is cheap, and would end before its first tests. */
export function defaultMaxRuns(candidates: number, blocks: number): number {
  return Math.max(Math.floor((candidates * blocks) / 3), candidates * blocksBeforeFirstTest(candidates), 100);
}

/** Measures the candidates block by block, and after each block drops those that are significantly worse. */
export async function race(rules: RaceRules, measure: Measure): Promise<RaceOutcome | null> {
  let alive = Array.from({ length: rules.candidates }, (_, candidate) => candidate);
  let costs: number[][] = [];
  let runs = 0;
  while (alive.length > 1 && costs.length < rules.blocks && runs + alive.length <= rules.maxRuns) {
    const block = await measure(costs.length, alive);
    if (block === null) return null;
    costs.push(block);
    runs += alive.length;
    if (costs.length < blocksBeforeFirstTest(rules.candidates)) continue;
    const worse = significantlyWorse(costs, rules.alpha);
    const stays = (_: number, column: number): boolean => !worse[column];
    alive = alive.filter(stays);
    costs = costs.map((row) => row.filter(stays));
  }
  const { meanRanks } = friedman(costs);
  return {
    survivors: alive
      .map((candidate, column) => ({ candidate, meanRank: meanRanks[column] }))
      .sort((a, b) => a.meanRank - b.meanRank),
    blocks: costs.length,
    runs,
    ending: alive.length === 1 ? 'one-left' : costs.length === rules.blocks ? 'out-of-blocks' : 'out-of-runs',
  };
}
