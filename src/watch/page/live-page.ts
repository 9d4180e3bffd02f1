import { shellWord } from '../../experiment/cluster/scripts.js';
import { markup } from '../../report/markup.js';
import { htmlPage } from '../../report/page/shell.js';
import { REPORT_STYLE } from '../../report/page/style.js';
import { counted } from '../../report/wording.js';
import type { Part } from '../browser/protocol.js';
import type { Observation } from '../state/follower.js';
import type { Watched } from '../state/locate.js';
import type { Snapshot } from '../state/snapshot.js';
import { type Choice, controlsMarkup, reportCommand } from './controls.js';
import type { Drawing } from './drawings.js';
import { partOf } from './part.js';
import { failuresMarkup, progressMarkup, tuningsMarkup, workersMarkup } from './progress.js';
import { LIVE_STYLE } from './style.js';

/** The pieces of the page that are replaced one by one, by the id of the element that holds each. */
export type Parts = Readonly<
  Record<'progress' | 'tunings' | 'workers' | 'failures' | 'controls' | 'command' | 'lag' | 'report', Part>
>;

export function partsOf(
  watched: Watched,
  observation: Observation,
  choice: Choice,
  drawing: Drawing | null,
): Parts {
  const { snapshot, writers } = observation;
  const ofSnapshot = (draw: (known: Snapshot) => string): Part => partOf(snapshot ? draw(snapshot) : '');
  return {
    progress: partOf(progressMarkup(watched, observation)),
    tunings: ofSnapshot(tuningsMarkup),
    workers: partOf(workersMarkup(writers)),
    failures: ofSnapshot(failuresMarkup),
    controls: ofSnapshot(({ plan }) => controlsMarkup(plan, choice)),
    command: ofSnapshot(
      () => `The same report as a file: <code>${markup(reportCommand(watched.database, choice))}</code>`,
    ),
    lag: ofSnapshot((known) => (drawing ? lagMarkup(drawing, known) : '')),
    report: drawing?.part ?? partOf(''),
  };
}

/** The report's own page, with the progress and the controls on top. */
export function livePage(name: string, parts: Parts, { database }: Watched): string {
  const part = (id: keyof Parts, element: string = 'div'): string =>
    `<${element} id="${id}" data-tag="${parts[id].tag}">${parts[id].html}</${element}>`;
  const resume = `<code>thieflab watch ${markup(shellWord(database))}</code>`;
  const body = `<div id="live"><div>
${part('progress')}${part('tunings')}${part('workers')}${part('failures')}${part('controls', 'form')}${part('command', 'p')}${part('lag', 'p')}
</div></div>
${part('report')}
<p class="banner" id="busy" role="status" hidden>Drawing the report…</p>
<p class="banner" id="lost" role="status" hidden>The server does not answer, so this page may be out of date. To serve it again: ${resume}</p>
<p class="banner" id="ended" role="status" hidden>The command has ended, and this is its last state. To go on browsing: ${resume}</p>
<dialog id="runs"><form method="dialog"><button>Close</button></form><div id="run-list"></div></dialog>`;
  return htmlPage({
    title: `${name} – thieflab watch`,
    style: REPORT_STYLE + LIVE_STYLE,
    body,
    script: 'live',
    isServed: true,
  });
}

function lagMarkup(drawing: Drawing, snapshot: Snapshot): string {
  if (drawing.snapshot.deref() === snapshot)
    return "The report has every run counted above. A click on a table's cell lists its runs.";
  const behind = snapshot.ended - drawing.ended;
  const lag = behind > 0 ? `lacks the latest ${counted(behind, 'run')}` : 'is of an earlier state';
  return `The report ${lag}: it is drawn only now and then, to spare the CPU. <button id="now">Draw it now</button>`;
}
