import '../../report/page/browser/main.js';
import { isInUse, keepingPlace, replaceContent } from './place.js';
import { REFRESH_MS, type Update } from './protocol.js';

/** `choice`: the reader has changed it. `now`: the reader wants the latest report, whatever it costs. */
type Reason = 'timer' | 'choice' | 'now';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const form = byId('controls') as HTMLFormElement;
const holders = [...document.querySelectorAll<HTMLElement>('[data-tag]')];

/** The query that the report on the page was drawn for. */
let shownQuery = location.search;
let latestRequest = 0;
let timer: number | undefined;
let hasEnded = false;

/** A page that is hidden asks for nothing, so the server does nothing. */
async function refresh(reason: Reason): Promise<void> {
  clearTimeout(timer);
  if (reason === 'timer' && (document.hidden || hasEnded)) return;
  const request = ++latestRequest;
  const query = new URLSearchParams(location.search);
  for (const { id, dataset } of holders) query.append('have', `${id}:${dataset.tag}`);
  if (reason === 'now') query.set('now', '');
  byId('busy').hidden = reason === 'timer';
  const update: Update | null = await fetch(`update?${query}`)
    .then((response) => response.json())
    .catch(() => null);
  if (request !== latestRequest) return;
  if (update) show(update, reason);
  byId('busy').hidden = true;
  byId('ended').hidden = !hasEnded;
  byId('lost').hidden = update !== null || hasEnded;
  timer = window.setTimeout(() => refresh('timer'), update ? REFRESH_MS : 3 * REFRESH_MS);
}

function show({ parts, isLast }: Update, reason: Reason): void {
  const mayWait = reason === 'timer' && !isLast && shownQuery === location.search;
  // The remark on how far the report lags is true only of the report that it came with.
  const waits = (holder: HTMLElement): boolean =>
    mayWait && (holder.id === 'lag' ? 'report' in parts && isInUse(byId('report')) : isInUse(holder));
  const changed = holders.filter((holder) => holder.id in parts && !waits(holder));
  hasEnded = isLast;
  shownQuery = location.search;
  if (changed.length === 0) return;
  keepingPlace(() => {
    for (const holder of changed) {
      replaceContent(holder, parts[holder.id].html);
      holder.dataset.tag = parts[holder.id].tag;
    }
  });
}

/** Values that were chosen before keep their order, which for algorithms is that of the columns. */
function choose(): void {
  const pairs = (fields: Iterable<[string, unknown]>): string[] =>
    [...fields].flatMap(([name, value]) =>
      value ? `${new URLSearchParams({ [name]: String(value) })}` : [],
    );
  const chosen = pairs(new FormData(form));
  const kept = pairs(new URLSearchParams(location.search)).filter((pair) => chosen.includes(pair));
  const query = [...new Set([...kept, ...chosen])].join('&');
  if (query === location.search.slice(1)) return;
  history.pushState(null, '', `${location.pathname}${query && `?${query}`}`);
  refresh('choice');
}

form.addEventListener('change', choose);
form.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', (event) => {
  const target = event.target as HTMLElement;
  for (const list of form.querySelectorAll('details')) if (!list.contains(target)) list.open = false;
  const cell = target.closest<HTMLElement>('#report [data-instance][data-label]');
  if (cell && getSelection()?.isCollapsed !== false)
    listRuns(cell, new URLSearchParams(shownQuery).get('time-limit') ?? '');
  if (target.id === 'now') refresh('now');
});
addEventListener('popstate', () => shownQuery !== location.search && refresh('choice'));
document.addEventListener('visibilitychange', () => refresh('timer'));
timer = window.setTimeout(() => refresh('timer'), REFRESH_MS);

/** Shows the runs behind a cell of the report. `timeLimit` is that of the choice which the report was drawn for. */
async function listRuns(cell: HTMLElement, timeLimit: string): Promise<void> {
  const dialog = document.getElementById('runs') as HTMLDialogElement;
  const list = document.getElementById('run-list') as HTMLElement;
  const { instance = '', label = '' } = cell.dataset;
  const budget = cell.closest<HTMLElement>('[data-budget]')?.dataset.budget ?? '0';
  try {
    const response = await fetch(
      `runs?${new URLSearchParams({ instance, label, budget, 'time-limit': timeLimit })}`,
    );
    // A refusal is plain text.
    list[response.ok ? 'innerHTML' : 'textContent'] = await response.text();
  } catch {
    list.textContent = 'The server does not answer, so the runs cannot be listed.';
  }
  if (!dialog.open) dialog.showModal();
}
