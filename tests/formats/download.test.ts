import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { provideFile } from '../../src/formats/download.js';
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
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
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

test.skipIf(!hasData)('the nine and their tours are copied from a folder', async () => {
  const lab = workspace();
  expect((await lab.run('download', 'cec2014', '--from', dataPath())).code).toBe(0);
  expect(readdirSync(lab.path('instances', 'cec2014'))).toHaveLength(12);
});
