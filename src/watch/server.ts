import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { InputError, OptionError } from '../problem/input-error.js';
import { DEFAULT_PORT } from './browser/protocol.js';
import { type PageResponse, Site } from './page/site.js';
import type { Watched } from './state/locate.js';

const LOOPBACK = '127.0.0.1';
/** Another site could point its own name at loopback and then read the answers. An ssh tunnel may change the port. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;
/** A browser opens at most six connections to one server, and its pages need some to ask for news. */
const MAX_STREAMS = 4;
/** How long the command waits for a page that does not take its last update. */
const LAST_UPDATE_MS = 10_000;

const HEADERS = {
  Allow: 'GET, HEAD',
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export interface Serving {
  readonly url: string;
  /** Gives the open pages their last update, and stops serving. */
  finish(): Promise<void>;
}

/** Serves an experiment's live page on loopback. Without a port it takes the default one, or a free one if that is in use. */
export async function serve(watched: Watched, port?: number): Promise<Serving> {
  const site = new Site(watched);
  /** The pages that wait for their last update, each with its choice. */
  const streams = new Map<ServerResponse, URLSearchParams>();
  const server = createServer(async (request, response) => {
    const [path] = (request.url ?? '').split('?', 1);
    const query = new URLSearchParams(request.url?.slice(path.length));
    const refusal = refusalOf(request);
    if (refusal) return send(response, ...refusal);
    if (path !== '/last') return send(response, ...(await answer(site, path, query)));
    if (streams.size >= MAX_STREAMS) return send(response, 204, plain(''));
    streams.set(response, query);
    response.on('close', () => streams.delete(response));
    response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders();
  });
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async finish(): Promise<void> {
      // A page that got an answer after its last update would take it for a new server's.
      server.close();
      server.removeAllListeners('request').on('request', ({ socket }) => socket.destroy());
      const sent: Promise<void>[] = [];
      for (const [response, query] of streams) {
        query.set('now', '');
        const [status, { body }] = await answer(site, '/update', query);
        sent.push(new Promise((resolve) => response.on('close', resolve)));
        response.end(status === 200 ? `data: ${body}\n\n` : '');
      }
      await Promise.race([Promise.all(sent), setTimeout(LAST_UPDATE_MS, null, { ref: false })]);
      server.closeAllConnections();
    },
  };
}

function refusalOf({ method, headers }: IncomingMessage): [number, PageResponse] | null {
  if (!OWN_HOST.test(headers.host ?? ''))
    return [
      403,
      plain('This page is served only as localhost or 127.0.0.1. From another machine, use an ssh tunnel.'),
    ];
  const isOfAnotherSite = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  if (isOfAnotherSite && headers['sec-fetch-dest'] !== 'document')
    return [403, plain('Other sites may link to this page, but not load it.')];
  return method === 'GET' || method === 'HEAD' ? null : [405, plain('This page is read-only.')];
}

async function answer(site: Site, path: string, query: URLSearchParams): Promise<[number, PageResponse]> {
  try {
    return [200, await site.answer(path, query)];
  } catch (error) {
    if (error instanceof InputError) return [404, plain(error.message)];
    console.error('thieflab: internal error in the live page. Please report it, with these lines:\n', error);
    return [500, plain('Internal error. The terminal has the details.')];
  }
}

function plain(body: string): PageResponse {
  return { type: 'text/plain', body };
}

function send(response: ServerResponse, status: number, { type, body }: PageResponse): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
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
    throw new OptionError('port', `${port} ${cause}. Choose another, or 0 for a free one.`);
  }
}
