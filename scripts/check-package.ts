// Installs the package outside the checkout, from its tarball and from a git URL, and uses it as a user would.
// The git install sees the last commit, not the working tree.
import { ok } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const PROGRAM = `
import { Distances, evaluate, type Instance, type Plugin, type Run, readInstance, type Solution } from 'thieflab';

export const plugin: Plugin<{ fill: number }> = {
  solve({ instance, tour, params, budget }: Run<{ fill: number }>) {
    budget.improved(params.fill * new Distances(instance.cities).around(tour));
    return { tour };
  },
};

const instance: Instance = readInstance('small.ttp');
const solution: Solution = {
  tour: Int32Array.from({ length: instance.cities.count }, (_, city) => city),
  picked: new Uint8Array(instance.items.count),
};
const result = evaluate(instance, solution);
if (!result.valid) throw new Error(result.reason);
// @ts-expect-error The types are real: an objective is no string.
const text: string = result.objective;
console.log(text);
`;

function run(folder: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

function check(folder: string, source: string): void {
  mkdirSync(folder);
  const project = { private: true, type: 'module', allowScripts: { 'better-sqlite3': true } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(project));
  run(folder, 'npm', 'install', '--prefer-offline', source);
  const thieflab = (line: string): string =>
    run(folder, join(folder, 'node_modules/.bin/thieflab'), ...line.split(' '));

  thieflab('init');
  ok(thieflab('run experiment.json').includes('±'), 'run prints its table');
  thieflab('report experiment.json --out report.html');
  ok(readFileSync(join(folder, 'report.html'), 'utf8').includes('<svg'), 'the report has figures');
  thieflab('generate --cities 9 --items-per-city 1 --knapsack uncorr --capacity-category 5 --out small.ttp');
  writeFileSync(join(folder, 'idle.sol'), '[1,2,3,4,5,6,7,8,9]\n[]\n');
  ok(thieflab('view small.ttp idle.sol').includes('<canvas'), 'the viewer has its map');

  writeFileSync(join(folder, 'program.ts'), PROGRAM);
  run(folder, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'program.ts');
  const { objective } = JSON.parse(thieflab('evaluate small.ttp idle.sol --json'));
  ok(
    Number(run(folder, process.execPath, 'program.js')) === objective,
    'the library scores as the command does',
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'thieflab-package-'));
try {
  const tarball = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim();
  const sources = {
    tarball: join(scratch, tarball),
    git: `git+${pathToFileURL(ROOT.replace(/[\\/]$/, ''))}`,
  };
  for (const [name, source] of Object.entries(sources)) {
    check(join(scratch, name), source);
    console.log(`The package works when installed from ${name === 'git' ? 'a git URL' : 'its tarball'}.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
