import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../problem/input-error.js';
import type { Update } from './browser/protocol.js';
import { DEFAULT_PORT, REFRESH_MS } from './browser/protocol.js';
import { choiceOf } from './page/controls.js';
import { Drawings, type Urgency } from './page/drawings.js';
import { livePage, type Parts, partsOf } from './page/live-page.js';
import { runList, runPage } from './page/runs.js';
import { Follower, type Observation } from './state/follower.js';
import type { Watched } from './state/locate.js';
import type { Snapshot } from './state/snapshot.js';

const LOOPBACK = '127.0.0.1';
/** Another site could point its own name at loopback and then read the answers. An ssh tunnel may change the port. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;
/** A page that asked this recently is open, and one that is open asks again this soon. */
const PATIENCE_MS = 2 * REFRESH_MS;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export interface Serving {
  readonly url: string;
  /** Gives an open page its last update, if there is one, and stops serving. */
  finish(): Promise<void>;
}

/** Serves an experiment's live page on loopback. Without a port it takes the default one, or a free one if that is in use. */
export async function serve(watched: Watched, port?: number): Promise<Serving> {
  const site = new Site(watched);
  let answeredAt = Number.NEGATIVE_INFINITY;
  let onLastUpdate = (): void => {};
  const server = createServer(async (request, response) => {
    const isLast = site.isEnding && request.url?.startsWith('/update');
    response.on('close', () => {
      answeredAt = performance.now();
      if (isLast) onLastUpdate();
    });
    send(response, ...(await answer(site, request)));
  });
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async finish(): Promise<void> {
      site.isEnding = true;
      if (performance.now() < answeredAt + PATIENCE_MS) {
        await new Promise<void>((resolve) => {
          onLastUpdate = resolve;
          // An update that is being sent is waited for, however long it took to draw.
          setTimeout(() => server.close(() => resolve()), PATIENCE_MS).unref();
          setTimeout(resolve, 5 * PATIENCE_MS).unref();
        });
      }
      server.close().closeAllConnections();
    },
  };
}

async function answer(site: Site, { method, url = '', headers }: IncomingMessage): Promise<[number, Answer]> {
  const refusal = (status: number, body: string): [number, Answer] => [status, { type: 'text/plain', body }];
  if (!OWN_HOST.test(headers.host ?? ''))
    return refusal(
      403,
      'This page is served only as localhost or 127.0.0.1. From another machine, use an ssh tunnel.',
    );
  const isOfAnotherSite = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  if (isOfAnotherSite && headers['sec-fetch-dest'] !== 'document')
    return refusal(403, 'Other sites may link to this page, but not load it.');
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'This page is read-only.');
  const [path] = url.split('?', 1);
  try {
    return [200, await site.answer(path, new URLSearchParams(url.slice(path.length)))];
  } catch (error) {
    if (error instanceof InputError) return refusal(404, error.message);
    console.error('thieflab: internal error in the live page. Please report it, with these lines:\n', error);
    return refusal(500, 'Internal error. The terminal has the details.');
  }
}

function send(response: ServerResponse, status: number, { type, body }: Answer): void {
  response.writeHead(status, { ...HEADERS, Allow: 'GET, HEAD', 'Content-Type': `${type}; charset=utf-8` });
  response.end(body);
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (port === undefined) return listen(server, 0);
    const causes: Record<string, string> = {
      EADDRINUSE: 'is already in use',
      EACCES: 'is not open to this user',
    };
    const cause = causes[code ?? ''] ?? `cannot be opened (${message})`;
    throw new InputError(`port ${port} ${cause}. Choose another with --port, or a free one with --port 0.`);
  }
}

interface Answer {
  readonly type: 'text/html' | 'text/plain' | 'application/json';
  readonly body: string;
}

/** All that is served. No path names a file. */
class Site {
  /** The command that serves it is about to end, and a page gets its last update. */
  isEnding = false;
  private readonly follower: Follower;
  private readonly drawings: Drawings = new Drawings();

  constructor(private readonly watched: Watched) {
    this.follower = new Follower(watched.database);
  }

  /** Throws an `InputError` for what is not there. */
  async answer(path: string, query: URLSearchParams): Promise<Answer> {
    switch (path) {
      case '/': {
        const observation = await this.follower.observe();
        const name = observation.snapshot?.plan.name ?? this.watched.source;
        return {
          type: 'text/html',
          body: livePage(name, this.parts(observation, query, 'reload'), this.watched),
        };
      }
      case '/update':
        return { type: 'application/json', body: JSON.stringify(await this.update(query)) };
      case '/runs':
        return { type: 'text/html', body: runList(snapshotOf(await this.follower.observe()), query) };
      case '/run': {
        const observation = await this.follower.observe(true);
        const body = runPage(snapshotOf(observation), observation.writers, query, this.watched.source);
        return { type: 'text/html', body };
      }
      default:
        throw new InputError('There is no such page.');
    }
  }

  /** The parts whose tags the page does not `have`. */
  private async update(query: URLSearchParams): Promise<Update> {
    const isLast = this.isEnding;
    const atOnce = isLast || query.has('now');
    const parts = this.parts(await this.follower.observe(atOnce), query, atOnce ? 'now' : 'refresh');
    const known = query.getAll('have');
    const changed = Object.entries(parts).filter(([id, { tag }]) => !known.includes(`${id}:${tag}`));
    return { parts: Object.fromEntries(changed), isLast };
  }

  private parts(observation: Observation, query: URLSearchParams, urgency: Urgency): Parts {
    const { snapshot, isAtRest } = observation;
    const choice = choiceOf(query);
    const drawing = snapshot && this.drawings.get(snapshot, choice, urgency, isAtRest);
    return partsOf(this.watched, observation, choice, drawing);
  }
}

function snapshotOf({ snapshot }: Observation): Snapshot {
  if (snapshot) return snapshot;
  throw new InputError('No run is known yet.');
}
