import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { dataPath, hasData } from './data.js';

// Runs before each test file, and every process that a test starts inherits it. The mirror is always a
// folder, and the user's own cache is never touched. Should a test unset the mirror, the public copies are
// still out of reach: they are served over HTTPS, and the proxy for that is no valid address.
const cache = mkdtempSync(join(tmpdir(), 'thieflab-cache-'));
for (const name of Object.keys(process.env))
  if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
process.env.https_proxy = 'http://[offline]';
process.env.THIEFLAB_CACHE = cache;
process.env.THIEFLAB_MIRROR = hasData ? dataPath('suite') : join(cache, 'no-mirror');

afterAll(() => rmSync(cache, { recursive: true, force: true }));
