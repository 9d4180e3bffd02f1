import { tQuantile } from '../../statistics/distributions.js';
import { friedman } from '../../statistics/friedman.js';
import { ranks } from '../../statistics/ranks.js';
import { mergeRoundOff } from '../../statistics/round-off.js';
import { signedRank } from '../../statistics/wilcoxon.js';

export interface RaceRules {
  readonly candidates: number;
  readonly blocks: number;
  readonly maxRuns: number;
  readonly alpha: number;
  /** Further blocks start, before the test that could spare them, until this many runs are under way. */
  readonly lookahead?: number;
}

export interface RaceState {
  /** The best first. */
  readonly survivors: readonly { readonly candidate: number; readonly meanRank: number }[];
  /** The last to go first. */
  readonly dropped: readonly number[];
  readonly blocks: number;
  readonly runs: number;
}

export interface RaceOutcome extends RaceState {
  readonly ending: 'one-left' | 'out-of-blocks' | 'out-of-runs';
}

/** The costs of the living candidates on one block, lower being better. It rejects to end the race. */
export type Measure = (block: number, alive: readonly number[]) => Promise<number[]>;

/** Many candidates give Friedman's test enough ranks to go on after fewer blocks. */
export function blocksBeforeFirstTest(candidates: number): number {
  return candidates >= 10 ? 3 : 5;
}

/** A third of the full grid. A small grid is cheap, and would end before its first tests. */
export function defaultMaxRuns(candidates: number, blocks: number): number {
  return Math.max(Math.floor((candidates * blocks) / 3), candidates * blocksBeforeFirstTest(candidates), 100);
}

/** Measures the candidates block by block, and after each block drops those that are significantly worse. */
export async function race(
  rules: RaceRules,
  measure: Measure,
  onBlock: (state: RaceState) => void = () => {},
): Promise<RaceOutcome> {
  const firstTest = blocksBeforeFirstTest(rules.candidates);
  const started: { runners: readonly number[]; costs: Promise<number[]> }[] = [];
  let alive = Array.from({ length: rules.candidates }, (_, candidate) => candidate);
  let costs: number[][] = [];
  let state: RaceState = {
    survivors: alive.map((candidate) => ({ candidate, meanRank: 1 })),
    dropped: [],
    blocks: 0,
    runs: 0,
  };
  let runs = 0;
  while (alive.length > 1) {
    while (started.length < rules.blocks && runs + alive.length <= rules.maxRuns) {
      const underWay = (started.length - costs.length) * alive.length;
      if (started.length >= firstTest && underWay >= (rules.lookahead ?? 1)) break;
      const block = measure(started.length, alive);
      // The race ends at the first rejection that it waits for, and never looks at the later ones.
      block.catch(() => {});
      started.push({ runners: alive, costs: block });
      runs += alive.length;
    }
    if (started.length === costs.length) break;
    const { runners, costs: pending } = started[costs.length];
    const living = new Set(alive);
    costs.push(mergeRoundOff((await pending).filter((_, column) => living.has(runners[column]))));

    const worse = costs.length < firstTest ? [] : significantlyWorse(costs, rules.alpha);
    const stays = (_: number, column: number): boolean => !worse[column];
    const leaving = worse.includes(true)
      ? byMeanRank(alive, costs).filter(({ column }) => worse[column])
      : [];
    alive = alive.filter(stays);
    costs = costs.map((row) => row.filter(stays));
    state = {
      survivors: byMeanRank(alive, costs).map(({ candidate, meanRank }) => ({ candidate, meanRank })),
      dropped: [...leaving.map(({ candidate }) => candidate), ...state.dropped],
      blocks: costs.length,
      runs,
    };
    onBlock(state);
  }
  await Promise.all(started.map((block) => block.costs));
  const ending =
    alive.length === 1 ? 'one-left' : costs.length === rules.blocks ? 'out-of-blocks' : 'out-of-runs';
  return { ...state, ending };
}

function byMeanRank(
  candidates: readonly number[],
  costs: readonly number[][],
): { candidate: number; column: number; meanRank: number }[] {
  const { meanRanks } = friedman(costs);
  return candidates
    .map((candidate, column) => ({ candidate, column, meanRank: meanRanks[column] }))
    .sort((a, b) => a.meanRank - b.meanRank);
}

/**
 * One step of F-race (Birattari, Stützle, Paquete and Varrentrapp, 2002). `costs` has a row for each
 * block and a column for each candidate, and lower is better. Says of each whether it is
 * significantly worse than the best.
 */
export function significantlyWorse(costs: readonly (readonly number[])[], alpha: number): boolean[] {
  const n = costs.length;
  const k = costs[0].length;
  if (k === 2) {
    const { p, lean } = signedRank(costs.map(([first, second]) => first - second));
    return [p < alpha && lean > 0, p < alpha && lean < 0];
  }
  const { p, meanRanks } = friedman(costs);
  if (p >= alpha) return meanRanks.map(() => false);

  // Conover's comparison: t times the standard error of a difference of two mean ranks.
  let residual = 0;
  for (const block of costs) {
    for (const [candidate, rank] of ranks(block).entries()) residual += (rank - meanRanks[candidate]) ** 2;
  }
  const freedom = (n - 1) * (k - 1);
  const margin = tQuantile(1 - alpha / 2, freedom) * Math.sqrt((2 * residual) / (n * freedom));
  const best = meanRanks.reduce((least, rank) => Math.min(least, rank));
  return meanRanks.map((rank) => rank - best > margin);
}
