import {
  type ChildProcessWithoutNullStreams,
  execFileSync,
  type SpawnSyncReturns,
  spawn,
  spawnSync,
} from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/** All that a machine needs beside Node and npm, where nothing is compiled. The last four are for git's scripts. */
const BASIC_PROGRAMS = ['sh', 'env', 'git', 'basename', 'dirname', 'sed', 'uname'];

const scratch = mkdtempSync(join(tmpdir(), 'thieflab-check-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder, which is removed at exit. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratch, 'folder-'));
}

/** A Node, with the npm beside it. One that needs no compiler gets a PATH without compiler, make or Python. */
export class NodeInstallation {
  readonly name: string;
  readonly needsCompiler: boolean;
  private readonly env: NodeJS.ProcessEnv;

  constructor(node: string) {
    this.needsCompiler = Number(execFileSync(node, ['-p', 'process.versions.napi'])) < 10;
    const folders = [dirname(resolve(node)), ...(process.env.PATH ?? '').split(delimiter)];
    const bin = scratchFolder();
    symlinkSync(resolve(node), join(bin, 'node'));
    for (const program of ['npm', ...BASIC_PROGRAMS]) {
      const found = folders.map((folder) => join(folder, program)).find(existsSync);
      if (!found) throw new Error(`${program} was not found beside ${node} or on the PATH.`);
      symlinkSync(found, join(bin, program));
    }
    const PATH = this.needsCompiler ? `${bin}${delimiter}${process.env.PATH}` : bin;
    // Without optimisation, SQLite compiles several times as fast.
    this.env = { ...process.env, PATH, CFLAGS: '-O0', CXXFLAGS: '-O0' };
    const version = (program: string): string => this.run(scratch, program, '--version').trim();
    this.name = `Node ${version('node')} with npm ${version('npm')}`;
  }

  start(folder: string, program: string, ...args: string[]): ChildProcessWithoutNullStreams {
    return spawn(program, args, { cwd: folder, env: this.env });
  }

  attempt(folder: string, program: string, ...args: string[]): SpawnSyncReturns<string> {
    return spawnSync(program, args, { cwd: folder, env: this.env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  }

  /** Returns the standard output of a command that must succeed. */
  run(folder: string, program: string, ...args: string[]): string {
    const { status, signal, stdout, stderr, error } = this.attempt(folder, program, ...args);
    if (status === 0) return stdout;
    throw (
      error ?? new Error(`${program} ${args.join(' ')} ended with ${signal ?? status}:\n${stdout}${stderr}`)
    );
  }
}

/** The Nodes whose paths are on the command line, or else the running one. */
export function givenNodes(): NodeInstallation[] {
  const paths = process.argv.length > 2 ? process.argv.slice(2) : [process.execPath];
  return paths.map((path) => new NodeInstallation(path));
}
