import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { httpGet, proxyFor } from '../../src/formats/http-get.js';
import { cachedPath, fillCache } from '../../src/suite/cache.js';
import { workspace } from '../support/cli.js';
import { dataPath, hasData } from '../support/data.js';

const content = 'DIMENSION: 1\n';
const file = { name: 'one.tsp', sha256: createHash('sha256').update(content).digest('hex'), url: 'unused' };

afterEach(() => void vi.unstubAllEnvs());

async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function emptyCache(mirror: string) {
  const space = workspace();
  vi.stubEnv('THIEFLAB_CACHE', space.dir);
  vi.stubEnv('THIEFLAB_MIRROR', mirror);
  const lines: string[] = [];
  return {
    ...space,
    lines,
    fill: (signal?: AbortSignal) => fillCache([file, file], (line) => lines.push(line), { signal }),
  };
}

it('fetches a file once and says so, and again only if it is damaged', async () => {
  const mirror = workspace({ 'one.tsp': content });
  const cache = emptyCache(mirror.dir);
  expect(() => cachedPath(file)).toThrow('missing from the cache');
  await cache.fill();
  await cache.fill();
  expect(cache.lines).toEqual([`Fetching one.tsp from ${mirror.dir} into ${cache.dir}`]);
  cache.write('one.tsp', 'DIMENSION: 2\n');
  expect(() => cachedPath(file)).toThrow('damaged');
  await cache.fill();
  expect(readFileSync(cachedPath(file), 'utf8')).toBe(content);
});

it.each([{}, { 'one.tsp': 'other' }])('keeps nothing from a mirror that holds %j', async (files) => {
  const cache = emptyCache(workspace(files).dir);
  await expect(cache.fill()).rejects.toThrow(/Set THIEFLAB_MIRROR .* that has one\.tsp/);
  expect(readdirSync(cache.dir)).toEqual([]);
});

it('names THIEFLAB_CACHE when the cache cannot be written', async () => {
  const mirror = workspace({ 'one.tsp': content });
  const cache = emptyCache(mirror.dir);
  vi.stubEnv('THIEFLAB_CACHE', mirror.path('one.tsp', 'cache'));
  await expect(cache.fill()).rejects.toThrow('Set THIEFLAB_CACHE');
});

it('stops waiting for a silent server when it is interrupted', async () => {
  const interrupt = new AbortController();
  const cache = emptyCache(`http://${await serve(() => interrupt.abort())}`);
  await cache.fill(interrupt.signal);
  expect(readdirSync(cache.dir)).toEqual([]);
});

it("sends a mirror's password, and never prints it", async () => {
  const expected = `Basic ${Buffer.from('me:s@cret').toString('base64')}`;
  const host = await serve(({ headers }, response) =>
    response.end(headers.authorization === expected ? content : ''),
  );
  const cache = emptyCache(`http://me:s%40cret@${host}/`);
  await cache.fill();
  expect(cache.read('one.tsp')).toBe(content);
  expect(cache.lines.join()).not.toContain('cret');
});

it('goes through the proxy, unless NO_PROXY has the host', async () => {
  const url = `http://${await serve((_, response) => response.end('direct'))}/one.tsp`;
  vi.stubEnv('HTTP_PROXY', await serve((request, response) => response.end(`proxy for ${request.url}`)));
  expect(String(await httpGet(url))).toBe(`proxy for ${url}`);
  vi.stubEnv('NO_PROXY', 'localhost, 127.0.0.1');
  expect(String(await httpGet(url))).toBe('direct');
});

it('can reach no HTTPS address from a test', async () => {
  await expect(httpGet(`https://${await serve(() => {})}/`)).rejects.toThrow(
    'through the proxy http://[offline]',
  );
});

it.each([
  [{ HTTPS_PROXY: 'p:1' }, 'http://p:1'],
  [{ HTTP_PROXY: 'p:1' }, null],
  [{ ALL_PROXY: 'p:1', https_proxy: 'https://q', HTTPS_PROXY: 'r' }, 'https://q'],
  [{ all_proxy: 'p', no_proxy: 'ample.test,a.example.test:80' }, 'http://p'],
  [{ all_proxy: 'p', no_proxy: '.example.test' }, null],
  [{ all_proxy: 'p', NO_PROXY: 'A.example.test:443' }, null],
  [{ all_proxy: 'p', no_proxy: '*' }, null],
])('the proxy under %j is %s', (env, proxy) => {
  expect(proxyFor(new URL('https://a.example.test/x'), env)).toBe(proxy);
});

it.skipIf(!hasData)(
  'two processes fill one cache at the same time, and download the public files',
  async () => {
    // Neither gets its first answer before the other has asked too.
    const waiting: (() => void)[] = [];
    const host = await serve((request, response) => {
      waiting.push(() => response.end(readFileSync(dataPath('suite', request.url ?? ''))));
      if (waiting.length === 2 || request.url !== '/a280.tsp')
        for (const answer of waiting.splice(0)) answer();
    });
    const cache = emptyCache(`http://${host}`);
    const lab = workspace();
    const [one, two] = await Promise.all([
      lab.run('download', 'suite:a280_n279_uncorr_0[12]'),
      lab.run('download', 'suite:a280_n279_uncorr_01', '--tour', 'suite:', '--to', 'two'),
    ]);
    expect([one.code, two.code], one.stderr + two.stderr).toEqual([0, 0]);
    expect(one.stderr).toContain(`Fetching a280.tsp from http://${host}`);
    expect(readdirSync(cache.dir).sort()).toEqual(['a280.linkern.tour', 'a280.tsp']);
    expect(readdirSync(lab.path('two')).sort()).toEqual(['a280.linkern.tour', 'a280_n279_uncorr_01.ttp']);
    expect(lab.read('instances/suite/a280_n279_uncorr_02.ttp')).toBe(
      readFileSync(dataPath('a280', 'a280_n279_uncorr_02.ttp'), 'utf8'),
    );
  },
);
