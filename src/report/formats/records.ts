import type { Analysis, Round } from '../analysis/analysis.js';
import { countWins } from '../analysis/pairwise.js';
import type { Place } from '../analysis/ranking.js';

/** The tables as flat records at full precision, for JSON and CSV. Their keys are a promise to users. */
export type Records = (analysis: Analysis, round: Round) => object[];

export const summaryRecords: Records = ({ results, references }, { budget, samples, standings }) =>
  samples.flatMap((row, instance) =>
    row.map((sample, setting) => ({
      instance: results.instances[instance].name,
      label: results.settings[setting].label,
      timeLimitSeconds: budget.timeLimitSeconds,
      maxEvaluations: budget.maxEvaluations,
      n: sample?.runs.length ?? 0,
      planned: results.seeds.length,
      mean: sample?.mean ?? null,
      sd: sample?.sd ?? null,
      median: sample?.median ?? null,
      min: sample?.min ?? null,
      max: sample?.max ?? null,
      gapPercent: sample?.gapPercent ?? null,
      q1: sample?.q1 ?? null,
      q3: sample?.q3 ?? null,
      ciLow: sample?.ciLow ?? null,
      ciHigh: sample?.ciHigh ?? null,
      meanSeconds: sample?.meanSeconds ?? null,
      meanEvaluations: sample?.meanEvaluations ?? null,
      reference: references[instance].value,
      referenceSource: references[instance].source,
      standing: standings[instance].bySetting[setting],
    })),
  );

export const pairRecords: Records = ({ results: { instances, settings } }, { budget, pairwise }) =>
  (pairwise()?.pairs ?? []).map(({ instance, a, b, comparison, pAdjusted, pOneSampleAdjusted, outcome }) => ({
    instance: instances[instance].name,
    timeLimitSeconds: budget.timeLimitSeconds,
    maxEvaluations: budget.maxEvaluations,
    a: settings[a].label,
    b: settings[b].label,
    test: comparison.test,
    p: comparison.p,
    pAdjusted,
    a12: comparison.a12,
    pOneSample: comparison.pOneSample,
    pOneSampleAdjusted,
    winner: outcome === 0 ? null : outcome > 0 ? 'a' : 'b',
  }));

export const friedmanRecords: Records = ({ results }, { budget, ranking: { test, places, leftOut } }) => {
  if (!test) return [];
  return [
    {
      ...budget,
      ...test,
      meanRanks: Object.fromEntries(
        places.map((place) => [results.settings[place.setting].label, place.meanRank]),
      ),
      leftOut: leftOut.map((instance) => results.instances[instance].name),
    },
  ];
};

export const rankRecords: Records = (analysis, round) =>
  round.ranking.places.map((place) => placeRecord(analysis, round, place));

export const sweepRecords: Records = (analysis, round) =>
  round.sweeps.flatMap(({ entry, ranking }) =>
    ranking.places.map((place) => {
      const { params, swept } = analysis.results.settings[place.setting];
      const values = Object.fromEntries(swept.map((parameter) => [parameter, params[parameter]]));
      return { entry, ...placeRecord(analysis, round, place), params: values };
    }),
  );

export const winRecords: Records = ({ results: { settings } }, { budget, pairwise }) => {
  const pairs = pairwise()?.pairs ?? [];
  if (pairs.length === 0) return [];
  return countWins(pairs, settings.length, false).map(([total], setting) => ({
    label: settings[setting].label,
    ...budget,
    ...total,
  }));
};

function placeRecord({ results }: Analysis, { budget }: Round, { setting, ...figures }: Place): object {
  return { label: results.settings[setting].label, ...budget, ...figures };
}
