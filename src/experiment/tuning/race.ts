import { friedman } from '../../statistics/friedman.js';
import { mergeRoundOff } from '../../statistics/round-off.js';
import {
  type BlockKey,
  groupedBy,
  type MeasuredBlock,
  observationsOf,
  significantlyWorse,
} from './elimination.js';

export interface RaceRules {
  readonly candidates: number;
  /** In the order in which they are run. */
  readonly blocks: readonly BlockKey[];
  readonly maxRuns: number;
  /** The chance that a race of equal candidates drops any. */
  readonly alpha: number;
  /** No candidate is given the seed, so its runs on an instance may all be the same. */
  readonly unseeded?: boolean;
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
  /** Whether there have been enough blocks, and enough seeds or city sets among them, for a test. */
  readonly tested: boolean;
}

export interface RaceOutcome extends RaceState {
  readonly ending: 'one-left' | 'out-of-blocks' | 'out-of-runs';
}

/** The costs of the living candidates on one block, lower being better. It rejects to end the race. */
export type BlockCosts = (block: number, alive: readonly number[]) => Promise<number[]>;

/**
 * The blocks that a race runs before it drops a candidate. With many candidates, fewer blocks show the size of the
 * noise.
 */
export function blocksBeforeFirstTest(candidates: number): number {
  return candidates >= 10 ? 3 : 5;
}

/** A third of the full grid. A small grid is cheap, and would end before its first tests. */
export function defaultMaxRuns(candidates: number, blocks: number): number {
  return Math.max(Math.floor((candidates * blocks) / 3), candidates * blocksBeforeFirstTest(candidates), 100);
}

/**
 * The order that gives a race independent observations soonest: the seeds take turns, each starting at another
 * instance. With one seed the city sets take turns.
 */
export function inRacingOrder<T extends BlockKey>(blocks: readonly T[]): T[] {
  const seeds = groupedBy(blocks, 'seed');
  const groups = seeds.length > 1 ? seeds : groupedBy(blocks, 'citySet');
  return groups
    .flatMap((group, k) => {
      const start = k * Math.ceil(group.length / groups.length);
      return group.map((_, turn) => ({ turn, block: group[(start + turn) % group.length] }));
    })
    .sort((a, b) => a.turn - b.turn)
    .map(({ block }) => block);
}

/** Measures the candidates block by block, and after each block drops those that are significantly worse. */
export async function race(
  rules: RaceRules,
  measure: BlockCosts,
  onBlock: (state: RaceState) => void = () => {},
): Promise<RaceOutcome> {
  const { blocks, alpha, unseeded = false } = rules;
  const firstTest = blocksBeforeFirstTest(rules.candidates);
  // Successive tests share most of their data, so each doubling of the blocks counts as two new tests.
  const level = alpha / (1 + 2 * Math.log2(Math.max(1, blocks.length / firstTest)));
  const started: { runners: readonly number[]; costs: Promise<number[]> }[] = [];
  let alive = Array.from({ length: rules.candidates }, (_, candidate) => candidate);
  let measured: MeasuredBlock[] = [];
  let dropped: number[] = [];
  let runs = 0;
  let tested = false;
  const state = (): RaceState => ({
    survivors: byMeanRank(alive, measured),
    dropped,
    blocks: measured.length,
    runs,
    tested,
  });

  /** Says whether it dropped any. The rest are then tested again, as fewer and less noisy candidates. */
  const dropWorse = (): boolean => {
    const verdicts = observationsOf(measured, alpha, unseeded).map((each) => significantlyWorse(each, level));
    tested ||= verdicts.length > 0;
    const stays = (_: number, column: number): boolean => !verdicts.every((worse) => worse[column]);
    if (verdicts.length === 0 || alive.every(stays)) return false;
    const ranked = byMeanRank(alive, measured).map(({ candidate }) => candidate);
    alive = alive.filter(stays);
    const living = new Set(alive);
    dropped = [...ranked.filter((candidate) => !living.has(candidate)), ...dropped];
    measured = measured.map((block) => ({ ...block, costs: block.costs.filter(stays) }));
    return true;
  };

  while (alive.length > 1) {
    while (started.length < blocks.length && runs + alive.length <= rules.maxRuns) {
      const underWay = (started.length - measured.length) * alive.length;
      if (started.length >= firstTest && underWay >= (rules.lookahead ?? 1)) break;
      const costs = measure(started.length, alive);
      // The race ends at the first rejection that it waits for, and never looks at the later ones.
      costs.catch(() => {});
      started.push({ runners: alive, costs });
      runs += alive.length;
    }
    if (started.length === measured.length) break;
    const { runners, costs: pending } = started[measured.length];
    const living = new Set(alive);
    const costs = mergeRoundOff((await pending).filter((_, column) => living.has(runners[column])));
    measured.push({ ...blocks[measured.length], costs });
    for (let again = measured.length >= firstTest; again; ) again = dropWorse() && alive.length > 1;
    onBlock(state());
  }
  await Promise.all(started.map((block) => block.costs));
  const ending =
    alive.length === 1 ? 'one-left' : measured.length === blocks.length ? 'out-of-blocks' : 'out-of-runs';
  return { ...state(), ending };
}

function byMeanRank(candidates: readonly number[], blocks: readonly MeasuredBlock[]): RaceState['survivors'] {
  const meanRanks = blocks.length > 0 ? friedman(blocks.map(({ costs }) => costs)).meanRanks : [];
  return candidates
    .map((candidate, column) => ({ candidate, meanRank: meanRanks[column] ?? 1 }))
    .sort((a, b) => a.meanRank - b.meanRank);
}
