import { shellWord } from '../../problem/shell-command.js';
import { counted, listed, printable } from '../../report/wording.js';
import type { StoredPlan } from '../../store/plan.js';
import { isSuitePath } from '../../suite/catalogue.js';
import { type Manifest, TABLE_FILES } from './folder.js';
import type { ArchivedInputs } from './inputs.js';

/** Says what an archive holds and how to check it. Its commands are for a POSIX shell, wherever it was written. */
export function readmeText(
  plan: StoredPlan,
  { thieflab, config, database }: Manifest,
  inputs: ArchivedInputs,
  runs: number,
): string {
  const { problem, instances, settings, budgets, tunings } = plan;
  const command = (...words: string[]): string =>
    `    ${['thieflab', ...words].map((word) => shellWord(printable(word))).join(' ')}`;
  const ownSolvers = settings.some((setting) => setting.module || setting.command);
  const needs = [
    `thieflab ${thieflab}. A later version checks the solutions too, but may word its tables differently.`,
    instances.some(({ source }) => 'path' in source && isSuitePath(source.path)) &&
      'The network, once: the public instances are named in `instances.csv` with their checksums, and thieflab fetches them. `THIEFLAB_MIRROR` may name a local copy.',
    inputs.programs.size > 0 &&
      `To run the solvers, ${listed([...inputs.programs].map(code), Infinity)} on the PATH.`,
    inputs.manifest.dependencies && 'The packages that the modules import: run `npm install` here.',
  ];
  const tables = Object.entries(TABLE_FILES).map(([path, { format, table }]) => {
    const flags = ['--format', format, ...(table ? ['--table', table] : [])];
    return `${command('report', database, ...flags)} | diff - ${path}`;
  });
  const rerun = tunings ? 'tune' : 'run';
  const paragraphs = [
    `# ${code(plan.name)}`,
    `This folder holds an experiment with ${counted(runs, 'run')}: its inputs, solutions and tables. Open \`report.html\` for the results, and \`tables/setup.md\` for the setup.`,
    [
      '| Path | Holds |',
      '| --- | --- |',
      `| ${code(config)} | The config. It names the solvers and instances in this folder |`,
      `| ${code(database)} | Every run, as a SQLite database |`,
      '| `solutions/` | Every solution as a file. `index.csv` gives its run and objective |',
      '| `instances.csv` | The instances, each with the SHA-256 of its content |',
      '| `tables/` | The tables and the setup, in Markdown, LaTeX and CSV |',
      '| `SHA256SUMS` | The checksum of every other file, as `sha256sum -c` reads them |',
    ].join('\n'),
    '## What you need',
    needs
      .filter(Boolean)
      .map((need) => `- ${need}`)
      .join('\n'),
    '## Check it',
    'In this folder:',
    command('verify', '.'),
    'This compares the checksums, scores every solution again from its instance, and compares the solution files and the tables with the database. It exits with 1 if anything differs or cannot be checked.',
    problem.module
      ? `**Scoring runs the authors' code:** the problem is defined by ${code(problem.module.path)}. Read it first. With \`--run-code=no\` no code of this folder is run, and the solutions are not scored.`
      : 'It runs no code of this folder.',
    '## Make the tables again',
    'These commands run no code of this folder, and print no difference:',
    tables.join('\n'),
    '## Repeat runs',
    (ownSolvers || problem.module) && "**The commands below run the authors' code.**",
    !tunings &&
      `The config, the solvers and the instances are those of the stored runs if no run is due:\n\n${command('run', config, '--dry-run')}`,
    budgets[0].maxEvaluations !== null &&
      `A run that ended by its evaluation budget repeats exactly. To repeat ten and compare them:\n\n${command('verify', '.', '--repeat', '10')}`,
    `To do the whole experiment again, into a new database:\n\n${command(rerun, config, '--db', '../again.sqlite')}`,
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function code(text: string): string {
  return `\`${printable(text).replace(/[`|]/g, ' ')}\``;
}
