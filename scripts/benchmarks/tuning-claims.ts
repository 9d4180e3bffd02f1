// Simulated sweeps and tunings whose truth is known. Each scenario counts how often a claim is made.
import { Random } from '../../src/algorithms/random.js';
import type { BlockKey } from '../../src/experiment/tuning/elimination.js';
import { normal } from '../../src/experiment/tuning/proposals.js';
import { defaultMaxRuns } from '../../src/experiment/tuning/race.js';
import { selectBest } from '../../src/experiment/tuning/selection.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { haltonSequence } from '../../src/space/halton.js';
import { type Space, type Values, valuesAt } from '../../src/space/space.js';
import { compareWithDefaults } from '../../src/statistics/tuning-test.js';
import type { Results } from '../../src/store/results.js';
import { resultsOf } from '../error-rates/simulation.js';

export const ALPHA = 0.05;
const NOISES = {
  normal,
  skewed: (random: Random) => Math.exp(normal(random)) / 2,
  tied: (random: Random) => 2 * random.below(2),
};

interface Design {
  readonly instances: number;
  readonly citySets: number;
  readonly seeds: number;
  /** The runs of one setting and seed that have the very same noise. */
  readonly shared: 'instance' | 'city set' | 'everywhere';
  readonly noise?: keyof typeof NOISES;
  /** The share of the runs that is missing. */
  readonly missing?: number;
}

export interface Scenario {
  readonly claim: string;
  readonly data: string;
  /** Whether the claim is true, so that its rate is a power and not an error rate. */
  readonly isTrue: boolean;
  /** For the table in the docs. A scenario that takes longer has fewer. */
  readonly draws: number;
  isClaimed(random: Random): boolean | Promise<boolean>;
}

const NINE: Design = { instances: 9, citySets: 3, seeds: 10, shared: 'city set' };
const FEW_SEEDS: Design = { ...NINE, seeds: 3 };
const DESIGNS: readonly Design[] = [
  NINE,
  { instances: 10, citySets: 10, seeds: 5, shared: 'everywhere' },
  { instances: 4, citySets: 4, seeds: 20, shared: 'instance', noise: 'skewed' },
  { instances: 6, citySets: 1, seeds: 3, shared: 'city set', noise: 'tied' },
  { instances: 36, citySets: 12, seeds: 1, shared: 'city set' },
];

const unit = (name: string): Space[number] => ({ name, from: 0, to: 1, log: false, integer: false });
const SPACE: Space = ['a', 'b', 'c'].map(unit);
const GRID: Values[] = [0, 1, 2].flatMap((a) => [0, 1, 2].flatMap((b) => [0, 1].map((c) => ({ a, b, c }))));
const LINE: Values[] = [0, 1, 2, 3, 4].map((a) => ({ a }));
const SAMPLE: Values[] = Array.from({ length: 30 }, (_, k) => valuesAt(SPACE, haltonSequence(3)(k)));

function described({ instances, citySets, seeds, shared, noise = 'normal', missing }: Design): string {
  const sharing = { instance: '', 'city set': ' shared within a set', everywhere: ' shared by all' }[shared];
  return `${instances} / ${citySets} / ${seeds}, ${noise} noise${sharing}${missing ? `, ${100 * missing}% missing` : ''}`;
}

function blocksOf({ instances, citySets, seeds }: Design): BlockKey[] {
  return Array.from({ length: instances * seeds }, (_, k) => ({
    instance: k % instances,
    citySet: Math.floor(((k % instances) * citySets) / instances),
    seed: 1 + Math.floor(k / instances),
  }));
}

/** The noise of a run, with a standard deviation of about 1. Settings with the same `stream` have the same. */
function noiseOf(
  { shared, noise = 'normal' }: Design,
  random: Random,
): (stream: unknown, block: BlockKey) => number {
  const drawn = new Map<string, number>();
  return (stream, { instance, citySet, seed }) => {
    const key = `${stream} ${seed} ${{ instance, 'city set': citySet, everywhere: 0 }[shared]}`;
    if (!drawn.has(key)) drawn.set(key, NOISES[noise](random));
    return drawn.get(key) as number;
  };
}

interface SweepTruth {
  readonly points: readonly Values[];
  gap(values: Values): number;
  /** By default each setting has noise of its own. */
  stream?(values: Values): unknown;
}

function sweepResults(design: Design, { points, gap, stream }: SweepTruth, random: Random): Results {
  const [noise, blocks] = [noiseOf(design, random), blocksOf(design)];
  const objectives = points.map((values, setting) => {
    const rows = Array.from({ length: design.instances }, (): (number | null)[] => []);
    for (const block of blocks) {
      const objective = 90 - gap(values) - noise(stream?.(values) ?? setting, block);
      rows[block.instance].push(random.float() < (design.missing ?? 0) ? null : objective);
    }
    return rows;
  });
  const instancesPerSet = design.instances / design.citySets;
  const results = resultsOf(objectives, { instancesPerSet, packers: false, reference: 100 });
  const space = points === SAMPLE ? SPACE : undefined;
  const settings = results.settings.map((setting, k) => ({
    ...setting,
    points: [{ entry: 'sweep', values: points[k], space }],
  }));
  return { ...results, settings };
}

/** The claim is that one of the `parameters` matters. */
function sweep(
  claim: string,
  design: Design,
  truth: SweepTruth,
  parameters: string,
  isTrue: boolean = false,
): Scenario {
  const isClaimed = (random: Random): boolean =>
    analyse(sweepResults(design, truth, random)).byBudget[0].sweeps[0].findings.some(
      ({ parameter, outcome }) => outcome === 'matters' && parameters.includes(parameter),
    );
  return { claim, data: described(design), isTrue, draws: truth.points === SAMPLE ? 50 : 200, isClaimed };
}

/** Setting k is `gaps[k]` behind. The claim is that one of those with the largest gap is dropped, or all of them if that gap is not 0. */
function racing(claim: string, design: Design, gaps: readonly number[], searched: boolean = false): Scenario {
  const worst = Math.max(...gaps);
  const isClaimed = async (random: Random): Promise<boolean> => {
    const [noise, blocks] = [noiseOf(design, random), blocksOf(design)];
    const { dropped } = await selectBest<number | string>(
      {
        listed: searched ? [] : [...gaps.keys()],
        searched: searched ? [{ space: SPACE, start: SAMPLE[0], settingAt: JSON.stringify }] : [],
        blocks,
        maxRuns: searched ? 100 : defaultMaxRuns(gaps.length, blocks.length),
        alpha: ALPHA,
        lookahead: 16,
        random: random.derive('search'),
      },
      async (setting, block) => 100 + (gaps[setting as number] ?? 0) + noise(setting, blocks[block]),
    );
    return worst === 0 ? dropped.length > 0 : gaps.every((gap, k) => gap < worst || dropped.includes(k));
  };
  return {
    claim,
    data: described(design),
    isTrue: worst > 0,
    draws: searched || gaps.length > 10 ? 100 : 500,
    isClaimed,
  };
}

/** With a gain of 0, the claim is any difference. */
function closing(claim: string, design: Design, gain: number): Scenario {
  const isClaimed = (random: Random): boolean => {
    const [noise, blocks] = [noiseOf(design, random), blocksOf(design)];
    const instances = blocks.slice(0, design.instances).map(({ instance, citySet }) => ({
      citySet,
      reference: 100,
      seedless: false,
      pairs: blocks
        .filter((block) => block.instance === instance)
        .map((block) => ({
          seed: block.seed,
          tuned: 110 - gain + noise('tuned', block),
          defaults: 110 + noise('defaults', block),
        })),
    }));
    const { outcome } = compareWithDefaults(instances, -1, ALPHA);
    return gain === 0 ? outcome !== 'undecided' : outcome === 'better';
  };
  return { claim, data: described(design), isTrue: gain > 0, draws: 2000, isClaimed };
}

const flat = (): number => 0;
const alongA =
  (size: number) =>
  ({ a }: Values): number =>
    size * Number(a);
const equal = (count: number): number[] => new Array(count).fill(0);
const withoutCorner = GRID.filter(({ a, b }) => a !== 2 || b !== 2);
const copies = ({ b }: Values): unknown => Math.round(2 * Number(b));

export const CLAIMS: readonly Scenario[] = [
  ...[...DESIGNS, { ...NINE, missing: 0.2 }].map((design) =>
    sweep("A grid's parameter matters", design, { points: GRID, gap: flat }, 'abc'),
  ),
  sweep(
    '… where only one changes the random stream',
    NINE,
    { points: GRID, gap: flat, stream: copies },
    'abc',
  ),
  sweep(
    '… beside one that does, with a corner missing',
    NINE,
    { points: withoutCorner, gap: alongA(5) },
    'bc',
  ),
  sweep(
    "A grid's parameter matters, by 1 over its range",
    NINE,
    { points: GRID, gap: alongA(0.5) },
    'a',
    true,
  ),
  sweep('… by 2, with five seeds', { ...NINE, seeds: 5 }, { points: GRID, gap: alongA(1) }, 'a', true),
  sweep('A lone parameter of 5 values matters', FEW_SEEDS, { points: LINE, gap: flat }, 'a'),
  sweep(
    '… where they have two random streams',
    FEW_SEEDS,
    { points: LINE, gap: flat, stream: ({ a }) => Number(a) < 3 },
    'a',
  ),
  sweep(
    '… on tied results',
    { ...FEW_SEEDS, shared: 'everywhere', noise: 'tied' },
    { points: LINE, gap: flat },
    'a',
  ),
  sweep(
    'A lone parameter matters, by 8 over its range',
    FEW_SEEDS,
    { points: LINE, gap: alongA(2) },
    'a',
    true,
  ),
  sweep("A sample's parameter matters", NINE, { points: SAMPLE, gap: flat }, 'abc'),
  sweep(
    '… where similar settings share their noise',
    NINE,
    { points: SAMPLE, gap: flat, stream: copies },
    'abc',
  ),
  sweep('… beside one that does', NINE, { points: SAMPLE, gap: ({ a }) => 20 * Number(a) ** 3 }, 'bc'),
  sweep(
    "A sample's parameter matters, by 1 over its range",
    NINE,
    { points: SAMPLE, gap: alongA(1) },
    'a',
    true,
  ),
  ...DESIGNS.map((design) => racing('A race of 6 drops a setting', design, equal(6))),
  racing('… of 2', { ...NINE, shared: 'instance' }, equal(2)),
  racing('… of 50', NINE, equal(50)),
  racing('… after a search', { ...NINE, instances: 3 }, [0], true),
  racing('A race of 4 drops all three that are 2 behind', NINE, [0, 2, 2, 2]),
  ...DESIGNS.map((design) => closing('Tuning helped, or did harm', design, 0)),
  closing('Tuning helped, by 1', NINE, 1),
];

/** In how many of the draws the claim is made. */
export async function countClaims(scenario: Scenario, draws: number): Promise<number> {
  let claims = 0;
  for (let draw = 1; draw <= draws; draw++) {
    if (await scenario.isClaimed(new Random(draw, `${scenario.claim} ${scenario.data}`))) claims++;
  }
  return claims;
}
