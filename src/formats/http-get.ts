import type { IncomingMessage, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import { MAX_FILE_BYTES } from './text/limits.js';

const SILENCE_SECONDS = 30;
const MAX_REDIRECTS = 10;

/** A failed request. Its message is the cause, as a clause that a longer message can include. */
export class HttpError extends Error {
  constructor(
    message: string,
    /** False where asking again would get the same answer. */
    readonly isTransient: boolean,
    /** How long the server has asked to be left alone. */
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

/**
 * The body at a URL, through the proxy that the environment sets. Each call makes one attempt, with one connection for
 * each redirect. A slow connection may take its time; only a silent one is given up.
 */
export async function httpGet(address: string, signal?: AbortSignal): Promise<Buffer> {
  const attempt = new AbortController();
  const silence = setTimeout(
    () => attempt.abort(new HttpError(`the server was silent for ${SILENCE_SECONDS} s`, true)),
    1000 * SILENCE_SECONDS,
  );
  const stop = signal ? AbortSignal.any([attempt.signal, signal]) : attempt.signal;
  let proxy: string | null = null;
  try {
    let url = new URL(address);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      proxy = proxyFor(url);
      const response = await get(url, proxy === null ? null : new URL(proxy), stop);
      const { statusCode = 0, headers } = response;
      if (statusCode === 200) return await bodyOf(response, () => silence.refresh());
      response.destroy();
      if (statusCode < 300 || statusCode >= 400 || !headers.location)
        throw refusal(statusCode === 407 ? 'the proxy' : 'the server', response);
      url = new URL(headers.location, url);
    }
    throw new HttpError(`the server redirected more than ${MAX_REDIRECTS} times`, false);
  } catch (thrown) {
    const error = httpErrorOf(attempt.signal.reason ?? thrown);
    if (proxy !== null) error.message += `, through the proxy ${withoutPassword(proxy)}`;
    throw error;
  } finally {
    clearTimeout(silence);
    attempt.abort();
  }
}

async function get(url: URL, proxy: URL | null, signal: AbortSignal): Promise<IncomingMessage> {
  const path = url.pathname + url.search;
  const headers = { host: url.host, 'user-agent': 'thieflab', ...credentials('authorization', url) };
  if (proxy === null) return send(url, { path, headers, signal });
  if (!/^https?:$/.test(proxy.protocol))
    throw new HttpError('only HTTP and HTTPS proxies are supported', false);
  const pass = credentials('proxy-authorization', proxy);
  // Proxies commonly allow a tunnel for HTTPS only.
  if (url.protocol === 'http:')
    return send(proxy, { path: url.origin + path, headers: { ...headers, ...pass }, signal });
  const target = `${url.hostname}:${url.port || 443}`;
  const tunnel = await send(proxy, {
    method: 'CONNECT',
    path: target,
    headers: { host: target, ...pass },
    signal,
  });
  signal.addEventListener('abort', () => tunnel.socket.destroy());
  if (tunnel.statusCode !== 200) throw refusal('the proxy', tunnel);
  return send(url, { path, headers, signal }, tunnel.socket);
}

/** Sends one request to the host of `to`, over a new connection or through a tunnel. */
async function send(to: URL, options: RequestOptions, tunnel?: Socket): Promise<IncomingMessage> {
  // These modules are slow to load, and most commands never need them.
  const [{ request }, { isIP }] = await Promise.all([
    to.protocol === 'https:' ? import('node:https') : import('node:http'),
    import('node:net'),
  ]);
  const hostname = to.hostname.replace(/^\[|\]$/g, '');
  // The certificate is checked against the host that is connected to, which for a proxy is not the one in `headers`.
  const connection = { hostname, port: to.port, servername: isIP(hostname) ? '' : hostname, socket: tunnel };
  return new Promise((resolve, reject) => {
    request({ ...options, ...connection, agent: false })
      .on('response', resolve)
      .on('connect', resolve)
      .on('error', reject)
      .end();
  });
}

async function bodyOf(response: IncomingMessage, onChunk: () => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    onChunk();
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw new HttpError('the answer is far larger than the file', false);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function refusal(who: string, { statusCode = 0, statusMessage, headers }: IncomingMessage): HttpError {
  const hint =
    statusCode === 407 ? ' (give a user and a password, as in http://user:password@host:port)' : '';
  // Retry-After is a number of seconds or a date.
  const asked = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(asked) ? Number(asked) : (Date.parse(asked) - Date.now()) / 1000;
  const retryAfter = Number.isNaN(seconds) ? undefined : Math.max(1, Math.ceil(seconds));
  const isTransient = statusCode >= 500 || [408, 429].includes(statusCode) || retryAfter !== undefined;
  return new HttpError(`${who} answered ${statusCode} ${statusMessage}${hint}`, isTransient, retryAfter);
}

function httpErrorOf(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  if (code === 'ERR_INVALID_URL') return new HttpError('an address is no valid URL', false);
  return new HttpError(`the connection failed (${message || code})`, true);
}

function credentials(header: string, { username, password }: URL): Record<string, string> {
  if (username === '' && password === '') return {};
  const pair = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`);
  return { [header]: `Basic ${pair.toString('base64')}` };
}

/** The proxy that the environment sets for a URL, by curl's variables, or null for a direct connection. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): string | null {
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const proxy = variable(`${url.protocol.slice(0, -1)}_proxy`) || variable('all_proxy');
  const exceptions = (variable('no_proxy') ?? '').toLowerCase().split(/[\s,]+/);
  if (!proxy || exceptions.some((exception) => covers(exception, url))) return null;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** An entry of NO_PROXY is `*`, or a host with all its subdomains, with or without a port. */
function covers(exception: string, { hostname, port, protocol }: URL): boolean {
  if (exception === '*') return true;
  const domain = exception.replace(/^\*?\./, '');
  const hostWithPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  const spellings = [hostname, hostname.replace(/^\[|\]$/g, ''), hostWithPort];
  return domain !== '' && spellings.some((host) => host === domain || host.endsWith(`.${domain}`));
}

/** A URL as a message may show it. */
export function withoutPassword(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/]*@/, '$1');
}
