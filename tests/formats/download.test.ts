import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect, type Server, type Socket } from 'node:net';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { provideFile } from '../../src/formats/download.js';
import { httpGet } from '../../src/formats/http-get.js';
import { workspace } from '../support/cli.js';
import { dataPath, hasData } from '../support/data.js';

type Answer = (response: ServerResponse) => void;

const content = 'DIMENSION: 1\n';
const file = { name: 'a.ttp', sha256: createHash('sha256').update(content).digest('hex') };
const good: Answer = (response) => response.end(content);
const cut: Answer = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('DIM', () => response.destroy());

/** Gives these answers in turn, and then the last again. */
async function serve(...answers: Answer[]) {
  const server = createServer((_, response) =>
    (answers.length > 1 ? answers.shift() : answers[0])?.(response),
  );
  return `http://${await listening(server)}/`;
}

async function listening(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('a cut connection is tried again, a damaged file replaced and a good one kept', async () => {
  const lab = workspace({ 'a.ttp': 'DIM' });
  const url = await serve(cut, good, cut);
  expect(await provideFile(file, url, lab.dir)).toBe('replaced');
  expect(await provideFile(file, url, lab.dir)).toBe('kept');
  expect(lab.read('a.ttp')).toBe(content);
});

test.each<[string, Answer]>([
  ['the connection failed', cut],
  ['the server answered 503', (response) => response.writeHead(503).end('busy')],
  ['it is a web page', (response) => response.end('<html>Sign in</html>')],
  ['checksum is wrong', (response) => response.end('DIMENSION: 2\n')],
])('no file is left when %s', async (cause, answer) => {
  const lab = workspace();
  await expect(provideFile(file, await serve(answer), lab.dir)).rejects.toThrow(cause);
  expect(readdirSync(lab.dir)).toEqual([]);
});

test('a redirect is followed', async () => {
  const target = `${await serve(good)}elsewhere`;
  const url = await serve((response) => response.writeHead(302, { location: target }).end());
  expect(await provideFile(file, url, workspace().dir)).toBe('added');
});

describe('a server that throttles', () => {
  const throttle =
    (retryAfter: string): Answer =>
    (response) =>
      response.writeHead(429, { 'retry-after': retryAfter }).end();

  test('is left alone for as long as it asks, and the user is told', async () => {
    const times: number[] = [];
    const timed =
      (answer: Answer): Answer =>
      (response) => {
        times.push(performance.now());
        answer(response);
      };
    const onWait = vi.fn();
    await provideFile(file, await serve(timed(throttle('1')), timed(good)), workspace().dir, { onWait });
    expect(times[1] - times[0]).toBeGreaterThan(990);
    expect(onWait.mock.calls).toEqual([
      [expect.stringContaining('Waiting 1 s for a.ttp: the server answered 429')],
    ]);
  });

  test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'for an hour is not asked again (%#)',
    async (wait) => {
      const url = await serve(throttle(wait), good);
      await expect(provideFile(file, url, workspace().dir)).rejects.toThrow(
        /wait of 3\d{3} s: run the command again/,
      );
    },
  );
});

describe('a proxy', () => {
  /** Returns the CONNECT requests that it gets. */
  async function proxy(onConnect: (socket: Socket, target: string) => void, login = '') {
    const requests: (string | undefined)[] = [];
    const server = createServer().on('connect', ({ url, headers }, socket) => {
      requests.push(headers['proxy-authorization']);
      onConnect(socket as Socket, url as string);
    });
    vi.stubEnv('https_proxy', `http://${login}${await listening(server)}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    return requests;
  }
  const download = async () =>
    provideFile(file, (await serve(good)).replace('http', 'https'), workspace().dir);

  test('that drops every connection gets three', async () => {
    const requests = await proxy((socket) => socket.destroy());
    await expect(download()).rejects.toThrow(/in 3 attempts: the connection failed .* through the proxy/);
    expect(requests).toHaveLength(3);
  });

  test.each(['407 Proxy Authentication Required', '403 Forbidden'])(
    'that answers %s is named, and asked once',
    async (status) => {
      const requests = await proxy((socket) => socket.end(`HTTP/1.1 ${status}\r\n\r\n`), 'me:secret@');
      const { message } = await download().catch((error) => error);
      expect(message).toContain(`the proxy answered ${status}`);
      expect([message.includes('secret'), requests]).toEqual([false, [`Basic ${btoa('me:secret')}`]]);
    },
  );

  test('for SOCKS is refused by name', async () => {
    await proxy(() => {});
    vi.stubEnv('https_proxy', process.env.https_proxy?.replace('http', 'socks5'));
    await expect(download()).rejects.toThrow('only HTTP and HTTPS proxies are supported');
  });

  test.skipIf(spawnSync('openssl', ['version']).status !== 0)(
    'tunnels to a server whose certificate is trusted, and to no other',
    async () => {
      const lab = workspace();
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
      spawnSync('openssl', request.split(' '), { cwd: lab.dir });
      const server = createSecureServer({ key: lab.read('key'), cert: lab.read('cert') }, (_, response) =>
        good(response),
      );
      const url = `https://${await listening(server)}/a.ttp`;
      const requests = await proxy((socket, target) => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        const onward = connect(Number(target.split(':')[1]), '127.0.0.1');
        for (const end of [socket, onward]) end.on('error', () => {});
        socket.pipe(onward).pipe(socket);
      });
      await expect(httpGet(url)).rejects.toThrow('self-signed certificate');
      const script = `import('./dist/src/formats/http-get.js').then(async (m) => process.stdout.write(await m.httpGet('${url}')))`;
      const env = { ...process.env, NODE_EXTRA_CA_CERTS: lab.path('cert') };
      expect((await promisify(execFile)(process.execPath, ['-e', script], { env })).stdout).toBe(content);
      expect(requests).toHaveLength(2);
    },
  );
});

test.skipIf(!hasData)('the nine and their tours are copied from a folder', async () => {
  const lab = workspace();
  expect((await lab.run('download', 'cec2014', '--from', dataPath())).code).toBe(0);
  expect(readdirSync(lab.path('instances', 'cec2014'))).toHaveLength(12);
});
