import type { Random } from '../../algorithms/random.js';
import type { Space, Values } from '../../space/space.js';
import type { BlockKey } from './elimination.js';
import { FINALISTS } from './proposals.js';
import { blocksBeforeFirstTest, inRacingOrder, type RaceOutcome, race } from './race.js';
import { Search } from './search.js';

/** The share of the runs that is kept for the race after a search. */
const RACE_SHARE = 0.2;
/** The most that one search sends into the race: its finalists, and its first setting. */
const RACERS_PER_SEARCH = FINALISTS + 1;
/** A search ranks its runs within each block or instance, so it wants some dozens of runs on each. */
const SEARCH_BLOCKS = { count: 20, perRuns: 1000 };
const MIN_SEARCH_RUNS = 8;

export interface Searchable<Setting> {
  readonly space: Space;
  readonly start: Values;
  /** Gives the very same object whenever the setting is the same. */
  settingAt(values: Values): Setting;
}

export interface SelectionRules<Setting> {
  readonly listed: readonly Setting[];
  readonly searched: readonly Searchable<Setting>[];
  /** A search uses the first ones. */
  readonly blocks: readonly BlockKey[];
  readonly unseeded?: boolean;
  readonly maxRuns: number;
  readonly alpha: number;
  /** How many runs a search keeps under way. The race that follows keeps half as many. */
  readonly lookahead: number;
  readonly random: Random;
}

export interface TunerProgress<Setting> {
  readonly stage: 'search' | 'race';
  /** The runs asked for so far, each counted once. */
  readonly runs: number;
  /** The best first. */
  readonly survivors: readonly Setting[];
  /** Those that the race dropped, the last to go first. */
  readonly dropped: readonly Setting[];
}

export interface TunerChoice<Setting>
  extends TunerProgress<Setting>,
    Pick<RaceOutcome, 'blocks' | 'ending' | 'tested'> {
  /** Of the survivors among themselves, in the race. */
  readonly meanRanks: readonly number[];
}

/** One run of each setting of a grid, or enough for a first sample of each search and a block of the race. */
export function minRuns(listed: number, searches: number): number {
  return listed + searches * (MIN_SEARCH_RUNS + RACERS_PER_SEARCH);
}

/**
 * Searches each continuous space, then races the best found with the listed settings. A rejection of `measure`
 * ends the selection.
 */
export async function selectBest<Setting>(
  rules: SelectionRules<Setting>,
  measure: (setting: Setting, block: number) => Promise<number>,
  onStanding: (standing: TunerProgress<Setting>) => void = () => {},
): Promise<TunerChoice<Setting>> {
  const { listed, searched, blocks, maxRuns, alpha, unseeded, lookahead } = rules;
  const blockInstances = blocks.map(({ instance }) => instance);
  const searchRuns = Math.floor((maxRuns - runsKeptForRace(rules)) / searched.length);
  const searchBlocks = searched.length > 0 ? countSearchBlocks(blockInstances, searchRuns) : 0;
  const racers = new Set<Setting>();
  const costs = new Map<Setting, Map<number, Promise<number>>>();
  let runs = 0;
  const cost = (setting: Setting, block: number): Promise<number> => {
    const known = costs.get(setting) ?? new Map<number, Promise<number>>();
    costs.set(setting, known);
    if (!known.has(block)) {
      runs++;
      known.set(block, measure(setting, block));
    }
    return known.get(block) as Promise<number>;
  };
  for (const [index, { space, start, settingAt }] of searched.entries()) {
    const random = rules.random.derive(`search ${index}`);
    const search = new Search(
      {
        space,
        start,
        blockInstances: blockInstances.slice(0, searchBlocks),
        runs: searchRuns,
        lookahead,
        random,
      },
      (values, block) => cost(settingAt(values), block),
    );
    const finalists = await search.run((best) =>
      onStanding({ stage: 'search', runs, survivors: [settingAt(best)], dropped: [] }),
    );
    for (const values of [...finalists, start]) racers.add(settingAt(values));
  }

  const candidates = [...new Set([...racers, ...listed])];
  const standingOf = ({
    survivors,
    dropped,
  }: Pick<RaceOutcome, 'survivors' | 'dropped'>): TunerProgress<Setting> => ({
    stage: 'race',
    runs,
    survivors: survivors.map(({ candidate }) => candidates[candidate]),
    dropped: dropped.map((candidate) => candidates[candidate]),
  });
  // The blocks that no search has seen come first, since the finalists were chosen by the others.
  const numbered = blocks.map((block, index) => ({ ...block, index }));
  const order = [numbered.slice(searchBlocks), numbered.slice(0, searchBlocks)].flatMap(inRacingOrder);
  const outcome = await race(
    {
      candidates: candidates.length,
      blocks: order,
      maxRuns: maxRuns - runs,
      alpha,
      unseeded,
      lookahead: searched.length > 0 ? lookahead / 2 : 1,
    },
    (block, alive) => Promise.all(alive.map((candidate) => cost(candidates[candidate], order[block].index))),
    (state) => onStanding(standingOf(state)),
  );
  const meanRanks = outcome.survivors.map(({ meanRank }) => meanRank);
  return {
    ...standingOf(outcome),
    meanRanks,
    blocks: outcome.blocks,
    ending: outcome.ending,
    tested: outcome.tested,
  };
}

/** Enough for the race's first test where half of all runs allow that, and never more than its blocks can take. */
function runsKeptForRace({ listed, searched, blocks, maxRuns }: SelectionRules<unknown>): number {
  const racers = listed.length + RACERS_PER_SEARCH * searched.length;
  const untilFirstTest = Math.min(racers * (blocksBeforeFirstTest(racers) + 1), Math.floor(maxRuns / 2));
  const wanted = Math.max(racers, untilFirstTest, Math.floor(RACE_SHARE * maxRuns));
  return Math.min(wanted, racers * blocks.length, maxRuns - MIN_SEARCH_RUNS * searched.length);
}

/** Where the instances are few, each gets as many seeds as every other. */
function countSearchBlocks(blockInstances: readonly number[], runs: number): number {
  const wanted = SEARCH_BLOCKS.count * Math.ceil(runs / SEARCH_BLOCKS.perRuns);
  const instances = new Set(blockInstances).size;
  return Math.min(
    blockInstances.length,
    instances > 2 * wanted ? wanted : instances * Math.max(1, Math.round(wanted / instances)),
  );
}
