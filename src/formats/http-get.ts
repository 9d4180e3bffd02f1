import { Agent, type Dispatcher, fetch, ProxyAgent } from 'undici';
import { MAX_FILE_BYTES } from './limits.js';
import { proxyFor, withoutPassword } from './proxy.js';

const SILENCE_SECONDS = 30;

/**
 * The body at a URL, through the proxy of HTTP_PROXY, HTTPS_PROXY and NO_PROXY where they are set. A slow
 * connection may take its time; only a silent one is given up. An error's message is its cause, as a clause.
 */
export async function httpGet(url: string, signal?: AbortSignal): Promise<Buffer> {
  const request = new AbortController();
  const silence = setTimeout(
    () => request.abort(new Error(`the server was silent for ${SILENCE_SECONDS} s`)),
    1000 * SILENCE_SECONDS,
  );
  let proxy: string | null = null;
  let dispatcher: Dispatcher | undefined;
  try {
    proxy = proxyFor(new URL(url));
    // Proxies commonly allow a tunnel for HTTPS only.
    dispatcher = proxy ? new ProxyAgent({ uri: proxy, proxyTunnel: false }) : new Agent();
    const response = await fetch(withoutPassword(url), {
      dispatcher,
      headers: credentialsOf(new URL(url)),
      signal: AbortSignal.any([request.signal, signal ?? []].flat()),
    });
    if (!response.ok || response.body === null)
      throw new Error(`the server answered ${response.status} ${response.statusText}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body) {
      silence.refresh();
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw new Error('the answer is far larger than the file');
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    // `fetch` keeps the telling part of a network error in its cause.
    const { message, cause } = error as Error;
    const clause = cause instanceof Error ? `the connection failed (${cause.message || message})` : message;
    throw new Error(proxy ? `${clause}, through the proxy ${withoutPassword(proxy)}` : clause);
  } finally {
    clearTimeout(silence);
    request.abort();
    await dispatcher?.destroy();
  }
}

/** `fetch` refuses a URL with a user and a password, so they go into a header. */
function credentialsOf({ username, password }: URL): Record<string, string> {
  if (username === '' && password === '') return {};
  const pair = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`);
  return { authorization: `Basic ${pair.toString('base64')}` };
}
