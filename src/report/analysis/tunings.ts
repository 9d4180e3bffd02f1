import { scoreSign } from '../../problem/problem.js';
import { compareWithDefaults, type TestInstance } from '../../statistics/tuning-test.js';
import { citySetsOf } from '../../store/city-sets.js';
import { budgetKey, type FinishedRun, mayIgnoreSeed, type Results } from '../../store/results.js';
import type { StoredTuning, TuningTest } from '../../store/tuning.js';
import { suiteValuesOf } from '../../suite/reference-values.js';
import { budgetText, confidenceText, counted, printable, pText } from '../wording.js';

export interface TuningResult extends StoredTuning {
  /** Every run of its pick failed. */
  readonly failed: boolean;
}

export type TuningReason =
  | 'tuning-unfinished'
  | 'tuning-failed'
  | 'tuning-helped'
  | 'tuning-not-shown'
  | 'tuning-separated'
  | 'tuning-untested';

export interface TuningVerdict {
  /** The pick, only where the test, or else the race, bears it out. */
  readonly best: string | null;
  readonly text: string;
  readonly reason: TuningReason;
  readonly leader: string | null;
  /** The defaults after a test, and otherwise the second of the race. */
  readonly runnerUp: string | null;
  readonly marginPercent: number | null;
  readonly interval: [number, number] | null;
  readonly beats: string[];
  /** A tuning's test speaks of its test instances only. */
  readonly generalises: false;
}

/** The tuning under one budget. One that release 0.2.0 stored loses its race's claim, and is tested again from its runs. */
export function tuningAt(results: Results, budget: number): TuningResult | null {
  const tuning = results.tunings?.find((each) => budgetKey(each) === budgetKey(results.budgets[budget]));
  if (!tuning) return null;
  const runsOf = (label: string): FinishedRun[] =>
    results.runs.filter((run) => run.budget === budget && results.settings[run.setting].label === label);
  const picked = runsOf(tuning.survivors[0]);
  const failed = picked.length > 0 && picked.every(({ status }) => status !== 'done');
  if (tuning.alpha !== undefined) return { ...tuning, failed };
  const test = tuning.test && retested(tuning.test, new Set(tuning.testSeeds), runsOf, results);
  return { ...tuning, failed, separated: false, test };
}

function retested(
  test: TuningTest,
  testSeeds: ReadonlySet<number>,
  runsOf: (label: string) => FinishedRun[],
  { instances, settings, problem }: Results,
): TuningTest {
  const [tuned, defaults] = [test.tuned, test.defaults].map((label) =>
    runsOf(label).filter(({ seed }) => testSeeds.has(seed)),
  );
  const citySets = citySetsOf(instances);
  const tested = instances.map(
    (instance, k): TestInstance => ({
      citySet: citySets[k],
      reference: instance.bestKnown ?? suiteValuesOf(problem, instance).bestKnown?.value ?? null,
      seedless: tuned.length > 0 && mayIgnoreSeed(settings[tuned[0].setting], instance),
      pairs: tuned.flatMap(({ instance, seed, objective }) => {
        const other = instance === k && defaults.find((run) => run.instance === k && run.seed === seed);
        return other ? { seed, tuned: objective, defaults: other.objective } : [];
      }),
    }),
  );
  return { ...test, ...compareWithDefaults(tested, scoreSign(problem), test.alpha) };
}

export function tuningVerdict(tuning: TuningResult): TuningVerdict {
  const { survivors, dropped, separated } = tuning;
  const test = tuning.test?.tuned === tuning.test?.defaults ? null : tuning.test;
  const reason = reasonOf(tuning, test);
  const leader = reason === 'tuning-unfinished' || reason === 'tuning-failed' ? null : survivors[0];
  const {
    tunedGapPercent: tuned = null,
    defaultGapPercent: untuned = null,
    gainLow = null,
    gainHigh = null,
  } = test ?? {};
  const beaten = [...(separated ? dropped : []), ...(test?.outcome === 'better' ? [test.defaults] : [])];
  return {
    best: reason === 'tuning-helped' || reason === 'tuning-separated' ? leader : null,
    text: verdictText(tuning, reason),
    reason,
    leader,
    runnerUp: leader && (test?.defaults ?? [...survivors, ...dropped][1] ?? null),
    marginPercent: tuned === null || untuned === null ? null : untuned - tuned,
    interval: gainLow === null || gainHigh === null ? null : [gainLow, gainHigh],
    beats: [...new Set(beaten)],
    generalises: false,
  };
}

/** `test` is null too where the pick is the defaults. */
function reasonOf(
  { stage, failed, separated, test: made }: TuningResult,
  test: TuningTest | null,
): TuningReason {
  if (stage !== 'finished') return 'tuning-unfinished';
  if (failed) return 'tuning-failed';
  if (test?.outcome === 'better') return 'tuning-helped';
  if (test) return test.testedOver ? 'tuning-not-shown' : 'tuning-untested';
  return separated ? 'tuning-separated' : made ? 'tuning-not-shown' : 'tuning-untested';
}

function verdictText(tuning: StoredTuning, reason: TuningReason): string {
  const [opening, pick] = [`At ${budgetText(tuning)}`, tuning.survivors[0]];
  if (reason === 'tuning-unfinished')
    return `${tuningStatus(tuning)}. Until it has finished, no setting is shown to be the best.`;
  if (reason === 'tuning-failed')
    return `${opening}, the tuning has no pick: every run of its first setting failed.`;
  const race = tuning.separated
    ? 'which beat every other setting of its race'
    : 'though its race had no clear winner';
  return `${opening}, the tuning picks ${pick}, ${race}. ${testSentences(tuning.test, tuning.testInstances.length)}`;
}

/** One line on how far a tuning has come. */
export function tuningStatus(tuning: StoredTuning): string {
  const { stage, runs, maxRuns, survivors } = tuning;
  const states = {
    search: survivors.length === 1 ? `searching, best so far ${survivors[0]}` : 'searching',
    race: `${counted(survivors.length, 'setting')} in the race`,
    test: 'testing the winner',
    finished: 'finished',
  };
  return printable(
    `Tuning at ${budgetText(tuning)}: ${runs} of at most ${counted(maxRuns, 'run')}, ${states[stage]}`,
  );
}

/** Whether tuning helped, by how much and how surely. */
export function testSentences(test: TuningTest | null, instances: number): string {
  if (!test) return 'Whether tuning helped was not tested: that takes "testInstances".';
  const defaults = test.declaredDefaults ? 'the defaults' : `the middle of the ranges (${test.defaults})`;
  if (test.tuned === test.defaults) return `Tuning did not help: it found nothing better than ${defaults}.`;
  const failures =
    test.tunedFailures + test.defaultFailures > 0
      ? ` ${counted(test.tunedFailures, 'run')} of the tuned setting failed, and ${test.defaultFailures} of ${defaults}; those pairs are left out.`
      : '';
  const where = `On ${counted(instances, 'test instance')}`;
  if (test.pairs === 0) return `${where}, no pair of runs finished, so nothing was compared.${failures}`;
  const openings = {
    better: 'Tuning helped.',
    worse: 'Tuning did harm.',
    undecided: 'Tuning was not shown to help.',
  };
  const opening = test.testedOver
    ? openings[test.outcome]
    : 'Whether tuning helped is untested: there are too few seeds and city sets.';
  return `${opening} ${where}, ${figuresText(test, defaults)}.${failures}`;
}

function figuresText(test: TuningTest, defaults: string): string {
  const {
    tunedGapPercent: tuned,
    defaultGapPercent: untuned,
    gainLow,
    gainHigh,
    p,
    alpha,
    testedOver,
  } = test;
  if (tuned === null || untuned === null)
    return `there are no gaps, since a best objective is 0 (${pText(p)})`;
  const size = Math.max(Math.abs(untuned - tuned), Math.abs(gainLow ?? 0), Math.abs(gainHigh ?? 0));
  const decimals = size > 0 ? Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(size)))) : 2;
  const shown = (value: number): string => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
  const interval =
    gainLow === null || gainHigh === null || testedOver === null
      ? ''
      : ` (${confidenceText(alpha)} interval of the gain, over ${testedOver.replace('-', ' ')}: ${shown(gainLow)} to ${shown(gainHigh)} points)`;
  return `the mean gap is ${shown(tuned)}%, against ${shown(untuned)}% for ${defaults}${interval}`;
}
