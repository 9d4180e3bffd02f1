import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import { verdictTexts } from '../analysis/answer.js';
import { countPairs, MAX_PAIRS } from '../analysis/instance-tests.js';
import { warningsOf } from '../analysis/warnings.js';
import { budgetText, listed } from '../wording.js';
import { baselineTable } from './baseline-table.js';
import { detailTable } from './detail-table.js';
import { MAX_COLUMNS } from './grid.js';
import { bestTable, summaryTable } from './objective-tables.js';
import { pairwiseTable, winsTable } from './pair-tables.js';
import { rankTable } from './rank-tables.js';
import { gapTable, rdiTable } from './relative-tables.js';
import { setupTables } from './setup-tables.js';
import { effectTables, sweepTable } from './sweep-tables.js';
import type { Table } from './table.js';
import { TABLE_NAMES, type TableName } from './table.js';

export const TOO_MANY_PAIRS: string = `Pairwise tests and wins are left out, since there are more than ${MAX_PAIRS.toLocaleString('en-US')} pairs. The tests against the best are all made.`;

/** What the text, Markdown and LaTeX formats print. */
export interface ReportDocument {
  /** The experiment's. */
  readonly name: string;
  /** The answer that opens the report: one paragraph for each budget. */
  readonly verdicts?: readonly string[];
  readonly tables: readonly Table[];
  /** About the runs: part of the findings. */
  readonly warnings: readonly string[];
  /** About the report itself: no part of a paper. */
  readonly hints: readonly string[];
}

/** Unasked, a table with a row for each sample or pair is printed up to this length. */
const MAX_ROWS = 120;

/** The table that is named, or else all that a reader would want to scroll through. */
export function selectTables(analysis: Analysis, only?: TableName): ReportDocument {
  if (only === 'setup')
    return { name: analysis.results.name, tables: setupTables(analysis), warnings: [], hints: [] };
  const usual = TABLE_NAMES.filter((name) => !isOnRequest(analysis, name) && !isRedundant(analysis, name));
  const long = only ? [] : usual.filter((name) => isLong(analysis, name));
  const names = only ? [only] : usual.filter((name) => !long.includes(name));
  const tables = analysis.byBudget.flatMap((atBudget) =>
    names.flatMap((name) => tablesOf(analysis, atBudget, name)),
  );
  const wantsPairs = names.includes('pairwise') || names.includes('wins');
  const hints = [];
  if (wantsPairs && analysis.tooManyPairs) hints.push(TOO_MANY_PAIRS);
  else if (tables.length === 0) hints.push(noSuchTable(only));
  if (long.length > 0)
    hints.push(`Too long to print unasked: ${listed(long.map((name) => `--table ${name}`))}.`);
  return {
    name: analysis.results.name,
    verdicts: verdictTexts(analysis),
    tables,
    warnings: warningsOf(analysis),
    hints,
  };
}

export function noSuchTable(name?: TableName): string {
  if (name === 'baseline')
    return 'The baseline table needs --baseline LABEL, and results of that and another algorithm.';
  const need = name === 'sweep' || name === 'effects' ? 'a sweep' : 'two algorithms';
  return `This experiment has no ${name} table: that needs the results of ${need}${name === 'wins' || name === 'pairwise' ? ' with runs' : ''}.`;
}

/** Two tables only rearrange the summary. And tests on the very runs that chose a tuning's settings are no evidence. */
function isOnRequest({ byBudget }: Analysis, name: TableName): boolean {
  if (name === 'best' || name === 'rdi') return true;
  return (name === 'wins' || name === 'pairwise') && byBudget.every(({ tuning }) => tuning !== null);
}

function isLong({ results, byBudget }: Analysis, name: TableName): boolean {
  if (name === 'details') return results.instances.length * results.settings.length > MAX_ROWS;
  if (name === 'pairwise') return byBudget.some((atBudget) => countPairs(atBudget.samples) > MAX_ROWS);
  return (name === 'gaps' || name === 'wins') && results.settings.length > 2 * MAX_COLUMNS;
}

/** Whether a table would repeat another. Where the experiment is one sweep, that sweep's table has the ranks. */
export function isRedundant({ results, byBudget }: Analysis, name: TableName): boolean {
  const isOneSweep = ({ blocks, tuning, ranking, sweeps: [sweep] }: BudgetAnalysis): boolean => {
    if (!sweep || blocks.length > 0) return false;
    if (!tuning) return sweep.settings.length === results.settings.length;
    return ranking.places.every(({ setting }, k) => sweep.ranking.places[k]?.setting === setting);
  };
  return name === 'ranks' && byBudget.every(isOneSweep);
}

/** The tables of one name: none where the experiment has nothing to put in it, and for sweeps one for each. */
export function tablesOf(analysis: Analysis, atBudget: BudgetAnalysis, name: TableName): Table[] {
  const suffix = analysis.byBudget.length > 1 ? `-${atBudget.index + 1}` : '';
  return build(analysis, atBudget, name).map((table, k, all) => ({
    ...table,
    id: `${table.id}${all.length > 1 ? k + 1 : ''}${suffix}`,
    title: `${table.title} (${budgetText(atBudget.budget)})`,
  }));
}

function build(analysis: Analysis, atBudget: BudgetAnalysis, name: TableName): Table[] {
  switch (name) {
    case 'summary':
      return [summaryTable(analysis, atBudget)];
    case 'best':
      return [bestTable(analysis, atBudget)];
    case 'rdi':
      return [rdiTable(analysis, atBudget)];
    case 'baseline':
      return [...new Set(atBudget.baseline.map(({ baseline }) => baseline))].map((baseline) =>
        baselineTable(analysis, atBudget, baseline),
      );
    case 'gaps':
      return [gapTable(analysis, atBudget)];
    case 'details':
      return [detailTable(analysis, atBudget)];
    case 'ranks':
      return atBudget.settings.length > 1 ? [rankTable(analysis, atBudget)] : [];
    case 'sweep':
      return atBudget.sweeps.map((sweep) => sweepTable(analysis, sweep));
    case 'effects':
      return atBudget.sweeps.flatMap((sweep) => effectTables(analysis, sweep));
    // It belongs to no one budget.
    case 'setup':
      return [];
    case 'wins':
    case 'pairwise': {
      const pairs = atBudget.tests.allPairs();
      if (!pairs?.length) return [];
      return [(name === 'wins' ? winsTable : pairwiseTable)(analysis, atBudget, pairs)];
    }
  }
}
