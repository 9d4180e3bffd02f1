import { resolve } from 'node:path';
import type { RunOutcome } from '../../experiment/running/run-experiment.js';
import { readStatus } from '../../experiment/status.js';
import { analyse } from '../../report/analysis/analysis.js';
import { summaryText } from '../../report/formats/text.js';
import { counted, printable } from '../../report/wording.js';
import { readResults } from '../../store/read-results.js';
import { EXIT, warn } from './exit.js';
import { emit } from './output.js';
import { causesText } from './status-text.js';

/** What `run` ends with: the failures, the table, and the path of the page if one was asked for. */
export async function printOutcome(
  { database, hasFailures, failedRetries }: RunOutcome,
  reportPath: string | undefined,
): Promise<void> {
  if (hasFailures || failedRetries.length > 0) process.exitCode = EXIT.failed;
  if (hasFailures) console.error(`\n${causesText(readStatus(database))}`);
  if (failedRetries.length > 0) {
    warn(
      `${counted(failedRetries.length, 'retry', 'retries')} of a disturbed run failed, so the earlier result ` +
        `stays, still marked as disturbed. The first cause: ${printable(failedRetries[0].split('\n')[0])}`,
    );
  }
  const results = readResults(database, { traces: reportPath !== undefined });
  console.error();
  console.log(summaryText(results).trimEnd());
  if (reportPath === undefined) return;
  const { reportPage } = await import('../../report/page/page.js');
  emit(reportPage(analyse(results)), reportPath);
  console.log(`\nReport: ${resolve(reportPath)}`);
}
