// Usage: node dist/scripts/check-package.js [path of a node]...
// Under each Node, installs the package outside the checkout, from its tarball and from a git URL, and uses it as
// a user would. The git install sees the last commit, not the working tree.
import { equal, ok } from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { timed } from './benchmarks/measure.js';
import { givenNodes, NodeInstallation, ROOT, scratchFolder } from './node-installation.js';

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

const running = new NodeInstallation(process.execPath);

function checkInstalled(node: NodeInstallation, folder: string): void {
  const thieflab = (line: string): string =>
    node.run(folder, join(folder, 'node_modules/.bin/thieflab'), ...line.split(' '));
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);

  thieflab('init');
  ok(thieflab('run experiment.json').includes('±'), 'run prints its table');
  thieflab('report experiment.json --out report.html');
  ok(readFileSync(join(folder, 'report.html'), 'utf8').includes('<svg'), 'the report has figures');
  thieflab('report experiment.json --figures figures --figure-format pdf');
  ok(
    readdirSync(join(folder, 'figures')).some((name) => name.endsWith('.pdf')),
    'PDF figures find their font',
  );
  thieflab('generate --cities 9 --items-per-city 1 --knapsack uncorr --capacity-category 5 --out small.ttp');
  write('idle.sol', '[1,2,3,4,5,6,7,8,9]\n[]\n');
  ok(thieflab('view small.ttp idle.sol').includes('<canvas'), 'the viewer has its map');

  equal(JSON.parse(thieflab('instances suite:cec2014 --json')).length, 9, "the suite's tables are packed");
  write(
    'sixty.json',
    JSON.stringify({ instances: ['suite:sixty'], algorithms: ['s5'], timeLimitSeconds: 1 }),
  );
  ok(thieflab('run sixty.json --dry-run').includes('60 instances'), 'a set of the suite is planned');

  write('program.ts', PROGRAM);
  running.run(folder, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'program.ts');
  const { objective } = JSON.parse(thieflab('evaluate small.ttp idle.sol --json'));
  equal(Number(node.run(folder, 'node', 'program.js')), objective, 'the library scores as the command does');
  for (const name of ['experiment.json', 'small.ttp', 'results', 'figures'])
    rmSync(join(folder, name), { recursive: true });
}

const packed = scratchFolder();
const sources = {
  'its tarball': join(
    packed,
    running.run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', packed).trim(),
  ),
  'a git URL': `git+${pathToFileURL(ROOT)}`,
};
for (const node of givenNodes()) {
  let folder = '';
  for (const [name, source] of Object.entries(sources)) {
    // Where SQLite has to be compiled, the second installation keeps the dependencies of the first.
    // The command's link goes too, since npm makes its target executable only when it makes the link.
    if (folder && node.needsCompiler) {
      for (const path of ['.bin/thieflab', 'thieflab'])
        rmSync(join(folder, 'node_modules', path), { recursive: true });
    } else folder = scratchFolder();
    const project = { private: true, type: 'module', allowScripts: { 'better-sqlite3': true } };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(project));
    const { seconds } = timed(() => node.run(folder, 'npm', 'install', '--prefer-offline', source));
    checkInstalled(node, folder);
    console.log(
      `${node.name}: the package works when installed from ${name}, which took ${seconds.toFixed(0)} s.`,
    );
  }
}
