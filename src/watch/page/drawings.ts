import { InputError } from '../../problem/input-error.js';
import { analyse } from '../../report/analysis/analysis.js';
import { reportBody } from '../../report/page/page.js';
import { PAGE_LIMITS, type PageLimits } from '../../report/page/parts.js';
import { notice } from '../../report/page/shell.js';
import { withEvaluationUnits } from '../../sources/built-ins.js';
import { select } from '../../sources/selection.js';
import type { PagePart } from '../browser/protocol.js';
import { DRAWING_SHARE, withCpuTime } from '../state/follower.js';
import type { Snapshot } from '../state/snapshot.js';
import { type PageQuery, selectionOf } from './controls.js';
import { partOf } from './part.js';

/** A page that is drawn again and again holds less than one that is written once. It says what it leaves out. */
export function liveLimits(runs: number): PageLimits {
  const isLarge = runs > 5000;
  return {
    ...PAGE_LIMITS,
    cellsPerTable: 4000,
    latexCells: 0,
    pairs: 800,
    pairsForWins: 10_000,
    runsForTargets: 30_000,
    instanceFigures: isLarge ? 6 : 24,
    baselineFigures: isLarge ? 3 : 12,
  };
}

const MAX_KEPT = 8;
/** A choice that was asked for this recently is that of an open page. */
const OPEN_MS = 10_000;
/** A reload waits for a new drawing only if the last took no more CPU time than this. */
const QUICK_MS = 1000;
/** Up to this many runs, each doubling changes the picture, and is drawn without waiting. */
const EAGER_RUNS = 256;

/** `refresh` is the page's own, `reload` the browser's, and `now` a reader's wish for the latest at any cost. */
export type Urgency = 'refresh' | 'reload' | 'now';

/** The report of one choice. */
export interface RenderedReport {
  readonly part: PagePart;
  /** The labels that a baseline table could be made against. */
  readonly baselines: readonly string[];
  /** Of the snapshot that it shows: the runs that had ended, and what tells whether it is the current one. */
  readonly ended: number;
  readonly snapshot: WeakRef<Snapshot>;
  readonly cpuMs: number;
  readonly drawnAt: number;
  askedAt: number;
}

/** Keeps the reports of the latest choices, and draws one again only when it is behind and the CPU can be spared. */
export class Drawings {
  /** By choice, the one that was last asked for at the end. */
  private readonly kept: Map<string, RenderedReport> = new Map();

  get(snapshot: Snapshot, choice: PageQuery, urgency: Urgency, isAtRest: boolean): RenderedReport {
    const key = JSON.stringify(choice);
    const last = this.kept.get(key);
    const isCurrent =
      last && (last.snapshot.deref() === snapshot || !this.isDue(last, snapshot, urgency, isAtRest));
    const drawing = isCurrent ? last : draw(snapshot, choice);
    drawing.askedAt = performance.now();
    this.kept.delete(key);
    this.kept.set(key, drawing);
    for (const oldest of [...this.kept.keys()].slice(0, -MAX_KEPT)) this.kept.delete(oldest);
    return drawing;
  }

  private isDue(last: RenderedReport, { ended }: Snapshot, urgency: Urgency, isAtRest: boolean): boolean {
    if (urgency === 'reload') return last.cpuMs <= QUICK_MS;
    if (urgency === 'now' || isAtRest || (last.ended < EAGER_RUNS && ended > 2 * last.ended)) return true;
    // All open pages have one share between them.
    const now = performance.now();
    const open = [...this.kept.values()].filter((each) => each === last || now < each.askedAt + OPEN_MS);
    return now >= last.drawnAt + open.reduce((sum, { cpuMs }) => sum + cpuMs, 0) / DRAWING_SHARE;
  }
}

function draw(snapshot: Snapshot, choice: PageQuery): RenderedReport {
  const { value, cpuMs } = withCpuTime(() => reportOf(snapshot, choice));
  const now = performance.now();
  return {
    ...value,
    ended: snapshot.ended,
    snapshot: new WeakRef(snapshot),
    cpuMs,
    drawnAt: now,
    askedAt: now,
  };
}

/** A baseline that cannot serve is left out with a note, so that the rest of the choice is still drawn. */
function reportOf(snapshot: Snapshot, choice: PageQuery): Pick<RenderedReport, 'part' | 'baselines'> {
  try {
    const results = select(withEvaluationUnits(snapshot.results()), selectionOf(choice));
    const finishers = new Set(
      results.runs.filter(({ status }) => status === 'done').map(({ setting }) => setting),
    );
    const labels = results.settings.flatMap(({ label }, setting) => (finishers.has(setting) ? [label] : []));
    const [wanted] = choice.baseline;
    const baseline = labels.length > 1 && labels.includes(wanted) ? wanted : undefined;
    const notes = [...(results.notes ?? [])];
    if (baseline !== wanted)
      notes.push(
        `${wanted} cannot be the baseline: that takes results of its own and of another chosen algorithm.`,
      );
    const analysis = analyse({ ...results, notes }, { baseline });
    // A search's trials have runs, but are in no table.
    const inTables = new Set(
      analysis.byBudget.flatMap(({ settings }) => settings.map((k) => results.settings[k].label)),
    );
    const compared = labels.filter((label) => inTables.has(label));
    return {
      part: partOf(reportBody(analysis, liveLimits(results.runs.length))),
      baselines: compared.length > 1 ? compared : [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { part: partOf(`<main>${notice(error.message)}</main>`), baselines: [] };
  }
}
