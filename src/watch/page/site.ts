import { InputError } from '../../problem/input-error.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { markup } from '../../report/markup.js';
import { failureList, pathWord } from '../../report/page/failures.js';
import { htmlPage } from '../../report/page/shell.js';
import { REPORT_STYLE } from '../../report/page/style.js';
import { counted } from '../../report/wording.js';
import type { PagePart, Update } from '../browser/protocol.js';
import { type ExperimentState, Follower } from '../state/follower.js';
import type { Watched } from '../state/locate.js';
import type { Snapshot } from '../state/snapshot.js';
import { choiceOf, controlsMarkup, reportCommandLine } from './controls.js';
import { Drawings, type RenderedReport, type Urgency } from './drawings.js';
import { partOf } from './part.js';
import { progressMarkup, tuningsMarkup, workersMarkup } from './progress.js';
import { runList, runPage } from './runs.js';
import { LIVE_STYLE } from './style.js';

const FAILURE_LIMITS = {
  maxBytes: 400_000,
  elsewhere: `A table's cell opens each of its runs, and "thieflab export" has every error.`,
};

export interface PageResponse {
  readonly type: 'text/html' | 'text/plain' | 'application/json';
  readonly body: string;
}

/** Answers every request of the live page from memory. No path of a URL names a file. */
export class Site {
  private readonly follower: Follower;
  private readonly drawings: Drawings = new Drawings();
  private readonly failures: WeakMap<Snapshot, PagePart> = new WeakMap();

  constructor(private readonly watched: Watched) {
    this.follower = new Follower(watched);
  }

  /** Throws an `InputError` for what is not there. */
  async answer(path: string, query: URLSearchParams): Promise<PageResponse> {
    switch (path) {
      case '/':
        return { type: 'text/html', body: livePage(await this.update(query, 'reload')) };
      case '/update': {
        const { title, parts } = await this.update(query, query.has('now') ? 'now' : 'refresh');
        const known = query.getAll('have');
        const changed = Object.entries(parts).filter(([id, { tag }]) => !known.includes(`${id}:${tag}`));
        return {
          type: 'application/json',
          body: JSON.stringify({ title, parts: Object.fromEntries(changed) }),
        };
      }
      case '/runs':
        return {
          type: 'text/html',
          body: runList(snapshotOf(await this.follower.observe()), query, this.watched),
        };
      case '/run': {
        const observation = await this.follower.observe(true);
        return {
          type: 'text/html',
          body: runPage(snapshotOf(observation), observation.writers, query, this.watched),
        };
      }
      default:
        throw new InputError('There is no such page.');
    }
  }

  private async update(query: URLSearchParams, urgency: Urgency): Promise<Update> {
    const { watched } = this;
    const observation = await this.follower.observe(urgency === 'now');
    const { snapshot, writers, isAtRest } = observation;
    const choice = choiceOf(query);
    const drawing = snapshot && this.drawings.get(snapshot, choice, urgency, isAtRest);
    const baselines = drawing?.baselines ?? [];
    const usable = { ...choice, baseline: choice.baseline.filter((label) => baselines.includes(label)) };
    const name = snapshot?.plan.name ?? 'report';
    const command = `<code>${markup(reportCommandLine(watched.source, name, usable))}</code>`;
    const resume = `<code>${markup(thieflabCommand('watch', pathWord(watched.source)))}</code>`;
    const parts = {
      progress: partOf(progressMarkup(watched, observation)),
      tunings: partOf(snapshot ? tuningsMarkup(snapshot) : ''),
      workers: partOf(workersMarkup(writers)),
      failures: snapshot ? this.failuresOf(snapshot) : partOf(''),
      controls: partOf(snapshot ? controlsMarkup(snapshot.plan, choice, baselines) : ''),
      command: partOf(snapshot ? `The same report as a file: ${command}` : ''),
      afterwards: partOf(`${command} writes the final report, and ${resume} serves this page again.`),
      lag: partOf(snapshot && drawing ? lagMarkup(drawing, snapshot) : ''),
      report: drawing?.part ?? partOf(''),
    };
    return { title: `${snapshot ? name : watched.source} – thieflab watch`, parts };
  }

  private failuresOf(snapshot: Snapshot): PagePart {
    let part = this.failures.get(snapshot);
    if (!part) {
      const causes = snapshot.status.causes.map((cause) => ({
        ...cause,
        runs: cause.runs.map((run) => snapshot.located(run)),
      }));
      const list = failureList(causes, snapshot.plan, this.watched, FAILURE_LIMITS);
      part = partOf(list && `<h3>Failures, by cause</h3>${list}`);
      this.failures.set(snapshot, part);
    }
    return part;
  }
}

function snapshotOf({ snapshot }: ExperimentState): Snapshot {
  if (snapshot) return snapshot;
  throw new InputError('No run is known yet.');
}

/** The report's own page, with the progress and the controls on top. */
function livePage({ title, parts }: Update): string {
  const part = (id: string, element: string = 'div'): string =>
    `<${element} id="${id}" data-tag="${parts[id].tag}">${parts[id].html}</${element}>`;
  const body = `<div id="notice" role="status"><b id="ended" hidden>The command has ended, and this is its last state.</b>
<b id="lost" hidden>This page has lost its server, and shows the state at <span id="answered-at"></span>.</b> ${part('afterwards', 'span')}</div>
<div id="live"><div>
${part('progress')}${part('tunings')}${part('workers')}${part('failures')}<form id="form">${part('controls', 'fieldset')}</form>${part('command', 'p')}${part('lag', 'p')}
</div></div>
${part('report')}
<p id="busy" role="status" hidden>Drawing the report…</p>
<dialog id="runs" aria-label="The runs of a cell"><form method="dialog"><button>Close</button></form><div id="run-list"></div></dialog>`;
  return htmlPage({ title, style: REPORT_STYLE + LIVE_STYLE, body, script: 'live', isServed: true });
}

function lagMarkup(drawing: RenderedReport, snapshot: Snapshot): string {
  if (drawing.snapshot.deref() === snapshot)
    return `The report has every run counted above. <span class="live">A click or Enter on a table's cell lists its runs.</span>`;
  const behind = snapshot.ended - drawing.ended;
  const lag = behind > 0 ? `lacks the latest ${counted(behind, 'run')}` : 'is of an earlier state';
  return `The report ${lag}: it is drawn only now and then, to spare the CPU. <button id="now" class="live">Draw it now</button>`;
}
