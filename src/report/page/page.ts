import type { Analysis } from '../analysis/analysis.js';
import { reportBody } from './body.js';
import { SAVE_SCRIPT } from './saving.js';
import { htmlPage } from './shell.js';
import { REPORT_STYLE } from './style.js';

/** The report as one self-contained page. The results need their traces. */
export function reportPage(analysis: Analysis): string {
  const title = `${analysis.results.name} – thieflab report`;
  return htmlPage({ title, style: REPORT_STYLE, body: reportBody(analysis), script: SAVE_SCRIPT });
}
