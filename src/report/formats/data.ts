import type { Analysis } from '../analysis/analysis.js';
import { warningsOf } from '../analysis/warnings.js';
import { APPROXIMATED } from '../tables/captions.js';
import { TOO_MANY_PAIRS } from '../tables/selection.js';
import { setupRecords } from '../tables/setup-tables.js';
import type { TableName } from '../tables/table.js';
import { csvText } from './csv.js';
import {
  baselineRecords,
  effectRecords,
  friedmanRecords,
  groupRecords,
  pairRecords,
  type Records,
  rankRecords,
  summaryRecords,
  sweepRecords,
  verdictRecords,
  winRecords,
} from './records.js';

const RECORDS_PER_PIECE = 1000;

const LISTS = {
  verdicts: verdictRecords,
  summaries: summaryRecords,
  pairwise: pairRecords,
  friedman: friedmanRecords,
  ranks: rankRecords,
  groups: groupRecords,
  baseline: baselineRecords,
  wins: winRecords,
  sweeps: sweepRecords,
  effects: effectRecords,
} satisfies Record<string, Records>;

const LIST_OF_TABLE: Record<Exclude<TableName, 'setup'>, keyof typeof LISTS> = {
  summary: 'summaries',
  best: 'summaries',
  gaps: 'summaries',
  rdi: 'summaries',
  baseline: 'baseline',
  details: 'summaries',
  ranks: 'ranks',
  sweep: 'sweeps',
  effects: 'effects',
  wins: 'wins',
  pairwise: 'pairwise',
};

/** One record to a line, in pieces, since all pairs of a large sweep come to a hundred megabytes. */
export function* toJson(analysis: Analysis, only?: TableName): Generator<string> {
  const { results, alpha } = analysis;
  if (only === 'setup') {
    yield `${JSON.stringify({ name: results.name, setup: setupRecords(analysis) }, null, 2)}\n`;
    return;
  }
  const tours = results.settings.some((setting) => setting.needsTour)
    ? Object.fromEntries(results.instances.map((instance) => [instance.name, instance.tours]))
    : {};
  const { name, problem, machines, metric } = results;
  const warnings = [
    ...warningsOf(analysis),
    ...(analysis.tooManyPairs ? [TOO_MANY_PAIRS] : []),
    ...approximationWarnings(analysis, only),
  ];
  const head = {
    name,
    problem: problem.name,
    ...(metric && { metric, better: problem.better }),
    alpha,
    warnings,
    tours,
    machines,
  };
  yield JSON.stringify(head, null, 2).slice(0, -'\n}'.length);
  for (const [key, records] of Object.entries(LISTS)) {
    if (only && !listsWith(only).includes(key)) continue;
    const list = analysis.byBudget.flatMap((atBudget) => records(analysis, atBudget));
    yield `,\n  "${key}": [`;
    for (let first = 0; first < list.length; first += RECORDS_PER_PIECE) {
      const lines = list
        .slice(first, first + RECORDS_PER_PIECE)
        .map((record) => `\n    ${JSON.stringify(record)}`);
      yield (first > 0 ? ',' : '') + lines.join(',');
    }
    yield list.length > 0 ? '\n  ]' : ']';
  }
  yield '\n}\n';
}

function listsWith(table: keyof typeof LIST_OF_TABLE): string[] {
  return ['verdicts', 'groups', LIST_OF_TABLE[table], ...(table === 'ranks' ? ['friedman'] : [])];
}

/** The records of one table. A sweep's parameters get a column each, and the ranks of blocks follow those of all. */
export function toCsv(analysis: Analysis, table: TableName = 'summary'): string {
  const nested =
    table === 'setup'
      ? setupRecords(analysis)
      : analysis.byBudget.flatMap((atBudget) => [
          ...LISTS[LIST_OF_TABLE[table]](analysis, atBudget),
          ...(table === 'ranks' ? groupRecords(analysis, atBudget) : []),
        ]);
  const records = nested.map(flattened);
  if (records.length === 0) return '';
  const columns = new Set<string>();
  for (const record of records) for (const key in record) columns.add(key);
  const keys = [...columns];
  return csvText([keys, ...records.map((record) => keys.map((key) => record[key]))]);
}

function flattened(record: object): Record<string, unknown> {
  if (!('params' in record)) return record as Record<string, unknown>;
  const { params, ...rest } = record;
  const columns = Object.entries(params as object).map(([name, value]) => [`params.${name}`, value]);
  return { ...rest, ...Object.fromEntries(columns) };
}

/** Tables say this in their notes, for which records have no place. */
export function approximationWarnings({ byBudget }: Analysis, only?: TableName): string[] {
  const hasPairs = only === undefined || only === 'pairwise' || only === 'wins';
  const approximated = byBudget.some(({ standings, tests }) =>
    ((hasPairs && tests.allPairs()) || standings.flatMap(({ pairs }) => pairs)).some(
      ({ comparison }) => comparison.approximated,
    ),
  );
  return approximated ? [APPROXIMATED] : [];
}
