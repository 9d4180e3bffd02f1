import { arrangeTables } from '../../report/page/browser/main.js';
import { listenToCells, offerCells } from './cells.js';
import { isInUse, keepingPlace, replaceContent } from './place.js';
import { REFRESH_MS, type Update } from './protocol.js';

/** `choice`: the reader has changed it. `now`: the reader wants the latest report, whatever it costs. */
type Reason = 'timer' | 'choice' | 'now';

/** `ended`: the server has sent its last state. `lost`: it has gone without doing so. */
type Connection = 'open' | 'ended' | 'lost';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const form = byId('form') as HTMLFormElement;
const holders = [...document.querySelectorAll<HTMLElement>('[data-tag]')];

/** The query that the report on the page was drawn for. */
let shownQuery = location.search;
let latestRequest = 0;
let timer: number | undefined;
let connection: Connection = 'open';
let answeredAt = new Date();
let lastUpdates: EventSource | undefined;

/** A hidden page asks for nothing. A page without a server goes on asking, and so finds the next one on its port. */
async function refresh(reason: Reason): Promise<void> {
  clearTimeout(timer);
  if (reason === 'timer' && document.hidden) return;
  const request = ++latestRequest;
  const query = new URLSearchParams(location.search);
  for (const { id, dataset } of holders) query.append('have', `${id}:${dataset.tag}`);
  if (reason === 'now') query.set('now', '');
  byId('busy').hidden = reason === 'timer';
  const update: Update | null = await fetch(`update?${query}`)
    .then((response) => response.json())
    .catch(() => null);
  if (request !== latestRequest) return;
  if (update) {
    const isNewChoice = shownQuery !== location.search;
    show(update, reason === 'timer' && !isNewChoice && connection === 'open', 'open');
    if (isNewChoice || !lastUpdates) awaitLastUpdate();
  }
  // An open stream may still bring the last update, and says so itself if it breaks.
  else if (connection === 'open' && lastUpdates?.readyState !== EventSource.OPEN)
    keepingPlace(() => setConnection('lost'));
  askLater();
}

function askLater(): void {
  byId('busy').hidden = true;
  clearTimeout(timer);
  timer = window.setTimeout(() => refresh('timer'), REFRESH_MS);
}

/** The stream needs no timer, so it also tells a hidden page how the command has ended. */
function awaitLastUpdate(): void {
  lastUpdates?.close();
  const stream = new EventSource(`last${shownQuery}`);
  const close = (): void => {
    stream.close();
    lastUpdates = undefined;
  };
  lastUpdates = stream;
  stream.addEventListener('message', ({ data }) => {
    close();
    latestRequest++;
    show(JSON.parse(data), false, 'ended');
    askLater();
  });
  stream.addEventListener('error', () => {
    // A server that has streams enough refuses another, and then the browser does not try to reconnect.
    const isRefused = stream.readyState === EventSource.CLOSED;
    close();
    if (!isRefused) keepingPlace(() => setConnection('lost'));
  });
}

/** With `mayWait`, a part that the reader is using is left for a later update. */
function show({ title, parts }: Update, mayWait: boolean, next: Connection): void {
  // The remark on how far the report lags is true only of the report that it came with.
  const waits = (holder: HTMLElement): boolean =>
    mayWait && (holder.id === 'lag' ? 'report' in parts && isInUse(byId('report')) : isInUse(holder));
  const changed = holders.filter(
    (holder) => holder.id in parts && parts[holder.id].tag !== holder.dataset.tag && !waits(holder),
  );
  document.title = title;
  shownQuery = location.search;
  answeredAt = new Date();
  keepingPlace(() => {
    setConnection(next);
    for (const holder of changed) {
      replaceContent(holder, parts[holder.id].html, holder.id === 'report' ? prepareReport : undefined);
      holder.dataset.tag = parts[holder.id].tag;
    }
  });
}

function prepareReport(): void {
  arrangeTables();
  offerCells(connection === 'open');
}

/** The style sheet hides what is no longer true. */
function setConnection(next: Connection): void {
  if (next === connection) return;
  connection = next;
  document.body.classList.toggle('offline', next !== 'open');
  byId('ended').hidden = next !== 'ended';
  byId('lost').hidden = next !== 'lost';
  byId('answered-at').textContent = answeredAt.toLocaleTimeString();
  (byId('controls') as HTMLFieldSetElement).disabled = next !== 'open';
  offerCells(next === 'open');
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
  if (target.id === 'now') refresh('now');
  // Sorting has given the table another first cell.
  if (target.closest('[data-column]')) offerCells(connection === 'open');
});
addEventListener('popstate', () => shownQuery !== location.search && refresh('choice'));
document.addEventListener('visibilitychange', () => refresh('timer'));
listenToCells(() => new URLSearchParams(shownQuery).get('time-limit') ?? '');
offerCells(true);
awaitLastUpdate();
askLater();
