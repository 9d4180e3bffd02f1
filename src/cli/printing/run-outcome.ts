import { resolve } from 'node:path';
import { readStatus } from '../../experiment/status.js';
import { analyse } from '../../report/analysis/analysis.js';
import { summaryText } from '../../report/formats/text.js';
import { readResults } from '../../store/read-results.js';
import { EXIT } from './exit.js';
import { emit } from './output.js';
import { causesText } from './status-text.js';

/** What `run` ends with: the failures, the table, and the path of the page if one was asked for. */
export async function printOutcome(database: string, reportPath: string | undefined): Promise<void> {
  if (process.exitCode === EXIT.failed) console.error(`\n${causesText(readStatus(database))}`);
  const results = readResults(database, { traces: reportPath !== undefined });
  console.error();
  console.log(summaryText(results).trimEnd());
  if (reportPath === undefined) return;
  const { reportPage } = await import('../../report/page/page.js');
  emit(reportPage(analyse(results)), reportPath);
  console.log(`\nReport: ${resolve(reportPath)}`);
}
