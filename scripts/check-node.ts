// Usage: node dist/scripts/check-node.js [path of a node]...
// Under each Node, runs the quickstart and a report in a fresh clone of the last commit. Then it switches
// the last clone to the Node that runs this script, and back.
import { equal, match, ok } from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { timed } from './benchmarks/measure.js';
import { givenNodes, NodeInstallation, ROOT, scratchFolder } from './node-installation.js';

const CLI = 'dist/src/cli/main.js';
const CONFIG = 'configs/quickstart.json';
const COMPILED_BINARIES = 'node_modules/.cache';

/** Returns the seconds that `npm start` took. */
function startAndReport(node: NodeInstallation, clone: string): string {
  const page = join(clone, 'results/quickstart.html');
  rmSync(page, { force: true });
  const { value: table, seconds } = timed(() => node.run(clone, 'npm', 'start'));
  ok(table.includes('±'), 'npm start prints its table');
  ok(readFileSync(page, 'utf8').includes('<svg'), 'its report has figures');
  ok(node.run(clone, 'node', CLI, 'report', CONFIG, '--format', 'latex').includes('\\begin{tabular'));
  equal(node.run(clone, 'git', 'status', '--porcelain'), '', 'it changes no tracked file');
  return seconds.toFixed(0);
}

function checkSwitch(clone: string, from: NodeInstallation, to: NodeInstallation): void {
  const { status, stderr } = to.attempt(clone, 'node', CLI, 'status', CONFIG);
  // Without a compiled binary on either side, the installation fits both.
  equal(status, from.needsCompiler || to.needsCompiler ? 2 : 0, stderr);
  if (status !== 0) match(stderr, /another version of Node.*"npm start"/s);
  startAndReport(to, clone);
  console.log(`npm start works after a switch from ${from.name} to ${to.name}.`);
}

const running = new NodeInstallation(process.execPath);
const nodes = givenNodes();
for (const node of nodes) {
  const clone = scratchFolder();
  running.run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  const seconds = startAndReport(node, clone);
  const tools = node.needsCompiler ? 'compiling SQLite' : 'with no compiler';
  console.log(`${node.name}: npm start took ${seconds} s in a fresh clone, ${tools}.`);

  if (node !== nodes.at(-1) || node.name === running.name) continue;
  // This saves compiling again what this checkout has compiled for the running Node.
  if (existsSync(join(ROOT, COMPILED_BINARIES)))
    cpSync(join(ROOT, COMPILED_BINARIES), join(clone, COMPILED_BINARIES), { recursive: true });
  checkSwitch(clone, node, running);
  checkSwitch(clone, running, node);
}
