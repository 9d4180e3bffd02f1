// Usage: node dist/scripts/check-package.js [path of a node]...
// Under each Node, installs the package outside the checkout, from its tarball and from a git URL, and uses it as
// a user would. The git install sees the last commit, not the working tree. THIEFLAB_MIRROR names a mirror of the suite.
import { equal, ok } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { timed } from './benchmarks/measure.js';
import { givenNodes, NodeInstallation, ROOT, scratchFolder } from './node-installation.js';

const PROGRAM = `
import { Distances, evaluate, type Instance, type Plugin, type Run, readInstance, type Solution } from 'thieflab';
import { type Config, type ProblemModule, readResults, report, runExperiment, solve } from 'thieflab';

export const variant: ProblemModule = { score: ({ solution }) => ({ objective: solution.tour[1] }) };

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

const best = await solve(instance, { algorithm: 'dh' });
const config: Config = { instances: ['small.ttp'], algorithms: ['dh'], maxEvaluations: 1000 };
const results = await readResults((await runExperiment(config, { db: 'results/library.sqlite' })).database);
if (results.runs[0].objective !== best.objective) throw new Error('solve and runExperiment differ.');
if (!(await report(results, { format: 'markdown' })).includes('|')) throw new Error('The report has no table.');
`;

if (!process.env.THIEFLAB_MIRROR) {
  console.error(
    'Set THIEFLAB_MIRROR to a mirror of the suite, such as the folder suite/ of the public data.',
  );
  process.exit(2);
}
// Each installation fills an empty cache.
const cache = scratchFolder();
process.env.THIEFLAB_CACHE = cache;

const running = new NodeInstallation(process.execPath);

const PROGRAM_PATH = 'node_modules/.bin/thieflab';
const SUITE_INSTANCE = 'suite:eil51_n50_uncorr_01';

function compile(folder: string, file: string): void {
  running.run(folder, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', file);
}

async function checkWatch(node: NodeInstallation, folder: string): Promise<void> {
  const server = node.start(folder, join(folder, PROGRAM_PATH), 'watch', 'experiment.json', '--port', '0');
  const closed = once(server, 'close');
  try {
    const [output] = await Promise.race([once(server.stdout, 'data'), closed]);
    const url = /http:\S+/.exec(String(output))?.[0];
    ok(url, 'watch prints its URL');
    ok((await (await fetch(url)).text()).includes('<script'), 'the live page has its script');
    ok((await (await fetch(`${url}update?now`)).text()).includes('<svg'), 'the live page has the report');
  } finally {
    server.kill();
    await closed;
  }
}

async function checkInstalled(node: NodeInstallation, folder: string): Promise<void> {
  const thieflab = (line: string): string => node.run(folder, join(folder, PROGRAM_PATH), ...line.split(' '));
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
  for (const [flags, file] of [
    ['', 'best.sol'],
    [' --problem bttp', 'front.x'],
  ]) {
    const solved = JSON.parse(
      thieflab(`solve ${SUITE_INSTANCE}${flags} --max-evaluations 300 --out ${file} --json`),
    );
    const scored = JSON.parse(thieflab(`evaluate ${SUITE_INSTANCE} ${file}${flags} --json`));
    ok(solved.objective > 0, `${file} is a good solution of an instance from the mirror`);
    equal(scored.objective, solved.objective, `${file} scores as it was reported`);
  }
  ok(
    thieflab(`view ${SUITE_INSTANCE} front.x --problem bttp`).includes('<canvas'),
    'the viewer shows a front',
  );
  await checkWatch(node, folder);

  thieflab('init --solver');
  ok(
    thieflab('solve small.ttp --algorithm ./solver.ts --time-limit 0.2').includes('restarts'),
    'TypeScript runs',
  );
  compile(folder, 'solver.ts');

  write('program.ts', PROGRAM);
  compile(folder, 'program.ts');
  const { objective } = JSON.parse(thieflab('evaluate small.ttp idle.sol --json'));
  equal(Number(node.run(folder, 'node', 'program.js')), objective, 'the library scores as the command does');
  for (const name of ['experiment.json', 'solver.ts', 'small.ttp', 'results', 'figures'])
    rmSync(join(folder, name), { recursive: true });
}

/** Follows docs/tutorial.md as it is written, which takes about two minutes. */
function checkTutorial(node: NodeInstallation, folder: string): void {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  const thieflab = (line: string): string => node.run(folder, join(folder, PROGRAM_PATH), ...line.split(' '));
  for (const [, name, text] of page.matchAll(/title="(.+?)"\n(.*?)```/gs))
    writeFileSync(join(folder, name), text);
  compile(folder, 'ils.ts');
  for (const [, line] of page.matchAll(/^thieflab (\w+ \S*[.:].*)/gm)) thieflab(line);
  execFileSync('pdflatex', ['-halt-on-error', 'paper'], { cwd: folder });

  const { baseline }: { baseline: { instance: string | null; differencePercent: number }[] } = JSON.parse(
    thieflab('report paper.json --baseline s5 --format json'),
  );
  const leads = baseline.filter(({ instance }) => instance !== null);
  const wins = leads.filter(({ differencePercent }) => differencePercent > 0).length;
  console.log(
    `The tutorial compiles, and its solver has a better mean than s5 on ${wins} of ${leads.length} instances.`,
  );
}

const packed = scratchFolder();
const sources = {
  'its tarball': join(
    packed,
    running.run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', packed).trim(),
  ),
  'a git URL': `git+${pathToFileURL(ROOT)}`,
};
let isFirst = true;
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
    // docs/install.md promises this for a machine without Python. A git dependency is built by a script.
    if (!node.needsCompiler && !source.startsWith('git+'))
      node.run(folder, 'npm', 'ci', '--prefer-offline', '--ignore-scripts');
    rmSync(cache, { recursive: true, force: true });
    await checkInstalled(node, folder);
    if (isFirst) checkTutorial(node, folder);
    isFirst = false;
    console.log(
      `${node.name}: the package works when installed from ${name}, which took ${seconds.toFixed(0)} s.`,
    );
  }
}
