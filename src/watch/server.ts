import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../problem/input-error.js';
import { REFRESH_MS } from './browser/update.js';
import { DEFAULT_PORT } from './default-port.js';
import type { Watched } from './locate.js';
import { type Answer, Site } from './site.js';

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
