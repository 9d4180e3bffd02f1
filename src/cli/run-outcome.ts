import { readStatus } from '../experiment/status.js';
import { summaryText } from '../report/formats/text.js';
import { readResults } from '../store/read-results.js';
import { EXIT } from './exit.js';
import { causesText } from './status-text.js';

/** What `run` ends with: the failures, the table, and the path of the page if one was asked for. */
export async function printOutcome(database: string, _reportPath: string | undefined): Promise<void> {
  if (process.exitCode === EXIT.failed) console.error(`\n${causesText(readStatus(database))}`);
  console.error();
  console.log(summaryText(readResults(database)).trimEnd());
}
