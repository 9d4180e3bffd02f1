import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));

export type Finished = { code: number | null; signal: string | null; stdout: string; stderr: string };

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder in which to run the built command line. It is removed after the test file. */
export function workspace(files: Record<string, string | Uint8Array | object> = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'thieflab-test-')));
  folders.push(dir);
  const path = (...parts: string[]) => join(dir, ...parts);

  /** Writes text and bytes as they are, and anything else as JSON. */
  function write(name: string, content: string | Uint8Array | object) {
    mkdirSync(dirname(path(name)), { recursive: true });
    const plain = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(path(name), plain ? content : JSON.stringify(content, null, 2));
    return path(name);
  }

  /** Starts thieflab without waiting, for tests that send signals. `output` grows as it prints. */
  function start(args: string[], env: Record<string, string> = {}) {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: dir, env: { ...process.env, ...env } });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    const finished = new Promise<Finished>((resolve) => {
      child.on('close', (code, signal) => resolve({ code, signal, ...output }));
    });
    return { child, output, finished };
  }

  const run = (...args: string[]) => start(args).finished;

  /** Runs a command that must succeed, and parses what it prints. */
  async function json(...args: string[]) {
    const { code, stdout, stderr } = await run(...args);
    if (code !== 0) throw new Error(`thieflab ${args.join(' ')} exited with ${code}:\n${stderr}`);
    return JSON.parse(stdout);
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return { dir, path, write, read: (name: string) => readFileSync(path(name), 'utf8'), start, run, json };
}
