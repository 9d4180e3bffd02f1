import type { Value } from '../../space/space.js';
import { budgetOn, runsPlanned } from '../../store/results.js';
import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import { answerOf } from '../analysis/answer.js';
import { inRanges } from '../analysis/landscape.js';
import type { RankedSetting } from '../analysis/ranking.js';
import { hasRuns } from '../analysis/samples.js';
import { countWins } from '../analysis/standings.js';
import type { Sweep } from '../analysis/sweeps.js';

/** The tables as flat records at full precision, for JSON and CSV. Their keys are a promise to users. */
export type Records = (analysis: Analysis, atBudget: BudgetAnalysis) => object[];

export const verdictRecords: Records = (analysis, atBudget) => [
  { ...atBudget.budget, ...answerOf(analysis, atBudget) },
];

export const summaryRecords: Records = ({ results, references, groupBy }, atBudget) => {
  const groups = new Map(
    atBudget.blocks.flatMap(({ value, instances }) => instances.map((instance) => [instance, value])),
  );
  return atBudget.instances.flatMap((instance) =>
    atBudget.settings.map((setting) => {
      const sample = atBudget.samples[instance][setting];
      const { label, origin } = results.settings[setting];
      // A reported value has a mean, and perhaps an sd and a best, but nothing that needs its runs.
      const ofRuns = hasRuns(sample) ? sample : null;
      return {
        instance: results.instances[instance].name,
        label,
        ...budgetOn(atBudget.budget, results.instances[instance]),
        n: sample ? sample.n : 0,
        planned: runsPlanned(results, { instance, setting, budget: atBudget.index }),
        mean: sample?.mean ?? null,
        sd: sample?.sd ?? null,
        median: ofRuns?.median ?? null,
        min: ofRuns?.min ?? null,
        max: ofRuns?.max ?? null,
        gapPercent: sample?.gapPercent ?? null,
        q1: ofRuns?.q1 ?? null,
        q3: ofRuns?.q3 ?? null,
        ciLow: ofRuns?.ciLow ?? null,
        ciHigh: ofRuns?.ciHigh ?? null,
        meanSeconds: known(sample?.meanSeconds),
        meanEvaluations: known(sample?.meanEvaluations),
        reference: references[instance].value,
        referenceSource: references[instance].source,
        standing: atBudget.standings[instance].bySetting[setting],
        best: sample?.best ?? null,
        rdi: sample?.rdi ?? null,
        reported: origin === 'reported',
        imported: origin === 'imported',
        bound: sample?.bound ?? null,
        provedOptimal: sample?.provedOptimal ?? 0,
        referenceCitation: references[instance].citation,
        ...(groupBy && { group: groups.get(instance) }),
      };
    }),
  );
};

/** For each other setting, a record for each instance and then, without an instance, their mean. */
export const baselineRecords: Records = (
  { results: { instances, settings } },
  { budget, baseline: comparisons },
) =>
  comparisons.flatMap(({ setting, baseline, byInstance, overall }) =>
    [...byInstance, overall].flatMap((difference, k) => {
      if (!difference) return [];
      const { percent, interval, p, pAdjusted, outcome } = difference;
      return {
        instance: instances[k]?.name ?? null,
        label: settings[setting].label,
        baseline: settings[baseline].label,
        ...budget,
        differencePercent: percent,
        ciLow: interval?.low ?? null,
        ciHigh: interval?.high ?? null,
        p,
        pAdjusted,
        outcome,
      };
    }),
  );

export const groupRecords: Records = (analysis, atBudget) =>
  atBudget.blocks.flatMap(({ value, ranking }) =>
    ranking.places.map((place) => ({
      group: value,
      instances: ranking.instances.length,
      ...placeRecord(analysis, atBudget, place),
    })),
  );

export const pairRecords: Records = ({ results: { instances, settings } }, { budget, tests }) =>
  (tests.allPairs() ?? []).map(({ instance, a, b, comparison, pAdjusted, pOneSampleAdjusted, outcome }) => ({
    instance: instances[instance].name,
    ...budgetOn(budget, instances[instance]),
    a: settings[a].label,
    b: settings[b].label,
    test: comparison.test,
    p: comparison.p,
    pAdjusted,
    a12: comparison.a12,
    pOneSample: comparison.pOneSample,
    pOneSampleAdjusted,
    winner: outcome === 'better' ? 'a' : outcome === 'worse' ? 'b' : null,
    outcome,
  }));

export const friedmanRecords: Records = (
  { results },
  { budget, ranking: { test, places, leftOut, unranked } },
) => {
  if (!test) return [];
  return [
    {
      ...budget,
      statistic: test.statistic,
      p: test.p,
      criticalDifference: test.criticalDifference,
      meanRanks: Object.fromEntries(
        places.map((place) => [results.settings[place.setting].label, place.meanRank]),
      ),
      leftOut: leftOut.map((instance) => results.instances[instance].name),
      citySets: test.citySets,
      unranked: unranked.map((setting) => results.settings[setting].label),
    },
  ];
};

export const rankRecords: Records = (analysis, atBudget) =>
  atBudget.ranking.places.map((place) => placeRecord(analysis, atBudget, place));

export const sweepRecords: Records = (analysis, atBudget) =>
  atBudget.sweeps.flatMap(({ entry, ranking, swept }) =>
    ranking.places.map((place) => {
      const { params } = analysis.results.settings[place.setting];
      const values = Object.fromEntries(swept.map((parameter) => [parameter, params[parameter]]));
      return { entry, ...placeRecord(analysis, atBudget, place), params: values };
    }),
  );

export const winRecords: Records = ({ results: { settings } }, { budget, tests, settings: present }) => {
  const pairs = tests.allPairs() ?? [];
  if (pairs.length === 0) return [];
  const totals = countWins(pairs, settings.length, false);
  return present
    .filter((setting) => settings[setting].origin !== 'reported')
    .map((setting) => ({ label: settings[setting].label, ...budget, ...totals[setting][0] }));
};

function placeRecord(
  { results }: Analysis,
  { budget }: BudgetAnalysis,
  { setting, runs, meanGapInterval, ...figures }: RankedSetting,
): object {
  return {
    label: results.settings[setting].label,
    ...budget,
    ...figures,
    meanSeconds: known(figures.meanSeconds),
    n: runs,
  };
}

function known(value: number = Number.NaN): number | null {
  return Number.isNaN(value) ? null : value;
}

/** A record for each value of a grid's parameter, and for each step along the curve of a sampled or searched one. */
export const effectRecords: Records = (_, { budget, sweeps }) =>
  sweeps.flatMap((sweep) =>
    [...levelsOf(sweep), ...stepsOf(sweep)].map((figures) => {
      const { outcome = 'untested', take = [] } =
        sweep.findings.find(({ parameter }) => parameter === figures.parameter) ?? {};
      return { entry: sweep.entry, ...budget, ...figures, outcome, take: inRanges(figures.value, take) };
    }),
  );

interface EffectFigures {
  readonly parameter: string;
  readonly value: Value;
}

function levelsOf({ effects }: Sweep): EffectFigures[] {
  return effects.flatMap(({ parameter, levels, varianceShare }) =>
    levels.map(({ value, points, meanRank, meanGapPercent: gap, bestGapPercent, marginPercent: margin }) => ({
      parameter,
      value,
      settings: points.length,
      meanRank,
      meanGapPercent: gap,
      bestGapPercent,
      varianceShare,
      totalShare: null,
      ciLow: gap === null || margin === null ? null : gap - margin,
      ciHigh: gap === null || margin === null ? null : gap + margin,
    })),
  );
}

function stepsOf({ landscape }: Sweep): EffectFigures[] {
  return (landscape()?.curves ?? []).flatMap(({ dimension, mainShare, totalShare, steps }) =>
    steps.map(({ value, gap, low, high }) => ({
      parameter: dimension.name,
      value,
      settings: null,
      meanRank: null,
      meanGapPercent: gap,
      bestGapPercent: null,
      varianceShare: mainShare,
      totalShare,
      ciLow: low,
      ciHigh: high,
    })),
  );
}
