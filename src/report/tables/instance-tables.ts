import { type Analysis, type Round, settingsByRank } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import {
  leftOutSentence,
  measure,
  referenceSentence,
  seedsToDecide,
  sentences,
  testsUsed,
  toursSentence,
} from './captions.js';
import { fixed, gapDecimals, objectiveDecimals, seconds } from './numbers.js';
import {
  type Cell,
  type Column,
  MISSING,
  NOT_WORSE,
  numberColumns,
  plainCells,
  type Row,
  type Table,
  textColumn,
  UNDECIDED,
} from './table.js';

/** Up to this many algorithms stand side by side, as papers print them. More go down the page. */
export const MOST_COLUMNS = 12;

export function summaryTable(analysis: Analysis, round: Round): Table {
  const { results, alpha } = analysis;
  const planned = results.seeds.length;
  const { name, direction } = measure(analysis);
  const standings = new Set(round.standings.flatMap(({ bySetting }) => bySetting));
  const marked = standings.has('worse') || standings.has('not-worse');
  const marks = { best: '', worse: '', 'not-worse': NOT_WORSE, undecided: marked ? UNDECIDED : '' };
  const decimals = round.samples.map(objectiveDecimals);
  const seeds = seedsToDecide(
    round.standings.map(({ shortfall }) => shortfall),
    alpha,
  );
  const grid = gridOf(analysis, round, (instance, setting) => {
    const sample = round.samples[instance][setting];
    const standing = round.standings[instance].bySetting[setting];
    if (!sample || !standing) return { text: MISSING, tail: ` (0/${planned})` };
    const spread = sample.sd === null || sample.fixed ? '' : ` ± ${fixed(sample.sd, decimals[instance])}`;
    const count = sample.runs.length < planned ? ` (${sample.runs.length}/${planned})` : '';
    return {
      text: fixed(sample.mean, decimals[instance]),
      tail: spread + marks[standing] + count,
      bold: standing === 'best' && results.settings.length > 1,
    };
  });
  const cells = round.samples.flat();
  return {
    id: 'summary',
    title: planned > 1 ? `${name}, mean ± sd of ${planned} runs` : `${name} of one run`,
    ...grid,
    bold: `the best mean of an instance (${direction})`,
    caption: sentences(
      marked &&
        `${NOT_WORSE}: not significantly worse (${testsUsed(round)}; Holm's correction over the tests against the best; α = ${alpha}).`,
      seeds !== null &&
        (marked
          ? `${UNDECIDED}: too few runs for the test to be significant; ${seeds} seeds would do.`
          : `Too few runs for any test against the best to be significant at α = ${alpha} (${testsUsed(round)}; Holm's correction); ${seeds} seeds would do.`),
      planned > 1 && cells.some((sample) => sample?.fixed) && 'A deterministic result has no spread.',
      cells.some((sample) => (sample?.runs.length ?? 0) < planned) &&
        `(n/${planned}): runs done of those planned.`,
      toursSentence(analysis),
    ),
  };
}

export function gapTable(analysis: Analysis, round: Round): Table {
  const decimals = gapDecimals(round.samples.flat().map((sample) => sample?.gapPercent ?? null));
  const grid = gridOf(analysis, round, (instance, setting) => {
    const gap = round.samples[instance][setting]?.gapPercent ?? null;
    const best = round.standings[instance].bySetting[setting] === 'best';
    return { text: fixed(gap, decimals), bold: best && gap !== null && analysis.results.settings.length > 1 };
  });
  const means = new Map(round.ranking.places.map((place) => [place.setting, place.meanGapPercent]));
  const least = [...means.values()].reduce((low: number, gap) => Math.min(low, gap ?? low), Infinity);
  const meanCell = ({ setting = -1 }: Cell | Column): Cell => ({
    text: fixed(means.get(setting) ?? null, decimals),
    bold: means.size > 1 && means.get(setting) === least,
  });
  let { columns, rows } = grid;
  if (round.samples.length > 1 && goesDown(analysis)) {
    columns = [...columns, ...numberColumns('Mean')];
    rows = rows.map(({ cells }) => ({ cells: [...cells, meanCell(cells[0])] }));
  } else if (round.samples.length > 1) {
    rows = [...rows, { cells: [{ text: 'Mean' }, ...columns.slice(1).map(meanCell)], total: true }];
  }
  const leftOut = leftOutSentence(analysis, round.ranking);
  return {
    id: 'gaps',
    title: 'Gap of the mean in percent',
    ...grid,
    columns,
    rows,
    bold: 'the smallest gap',
    caption: sentences(
      referenceSentence(analysis),
      leftOut?.replace('Left out', 'Left out of the mean') ?? null,
    ),
  };
}

export function detailTable(analysis: Analysis, round: Round): Table {
  const { instances, settings, seeds } = analysis.results;
  const { name, direction } = measure(analysis);
  const rows = round.samples.flatMap((row, instance) => {
    const decimals = objectiveDecimals(row);
    const figures = (sample: Sample): string[] => [
      ...[sample.best, sample.q1, sample.median, sample.q3].map((value) => fixed(value, decimals)),
      ...[sample.ciLow, sample.ciHigh].map((value) => fixed(sample.fixed ? null : value, decimals)),
      seconds(sample.meanSeconds),
    ];
    return row.map(
      (sample, setting): Row => ({
        group: instances[instance].name,
        cells: [
          { text: settings[setting].label, setting },
          ...plainCells(`${sample?.runs.length ?? 0}/${seeds.length}`),
          ...plainCells(...(sample ? figures(sample) : new Array<string>(7).fill(MISSING))),
        ],
      }),
    );
  });
  return {
    id: 'details',
    title: `${name} in detail`,
    columns: [
      textColumn('Algorithm'),
      ...numberColumns('Runs', 'Best', 'Q1', 'Median', 'Q3', 'CI from', 'CI to', 'Time (s)'),
    ],
    keyColumns: 1,
    rows,
    bold: null,
    caption: `Runs done of those planned; the best run (${direction}); the quartiles; the 95% t confidence interval of the mean; the mean time of a run.`,
  };
}

function goesDown({ results }: Analysis): boolean {
  return results.settings.length > Math.max(MOST_COLUMNS, results.instances.length);
}

/** Instances by algorithms, or the other way round and best first where the algorithms are many. */
function gridOf(
  analysis: Analysis,
  round: Round,
  cell: (instance: number, setting: number) => Cell,
): Pick<Table, 'columns' | 'rows' | 'keyColumns'> {
  const { instances, settings } = analysis.results;
  if (goesDown(analysis)) {
    return {
      keyColumns: 1,
      columns: [textColumn('Algorithm'), ...instances.flatMap(({ name }) => numberColumns(name))],
      rows: settingsByRank(analysis, round).map((setting) => ({
        cells: [{ text: settings[setting].label, setting }, ...instances.map((_, k) => cell(k, setting))],
      })),
    };
  }
  return {
    keyColumns: 1,
    columns: [
      textColumn('Instance'),
      ...settings.map(({ label }, setting) => ({ heading: label, numeric: true, setting })),
    ],
    rows: instances.map(({ name }, instance) => ({
      cells: [{ text: name }, ...settings.map((_, setting) => cell(instance, setting))],
    })),
  };
}
