import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { formatFrontPoints, frontPieces } from '../../formats/front-file.js';
import { formatSolution } from '../../formats/solution-file.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { readText } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import { analyse } from '../../report/analysis/analysis.js';
import { csvText } from '../../report/formats/csv.js';
import type { TableName } from '../../report/tables/table.js';
import { readSources } from '../../sources/read-sources.js';
import { Matrix } from '../../store/matrix.js';
import { readPlan } from '../../store/plan.js';
import { orderedRuns } from '../../store/planned-runs.js';
import { pointsReader } from '../../store/read-results.js';
import { solutionReader } from '../../store/solutions.js';
import type { ReportFormat } from '../report-formats.js';
import { render } from '../results.js';

// What an archive's folder holds. `archive` writes these files, and `verify` makes them again to compare.

export const MANIFEST = 'MANIFEST';
export const CHECKSUMS = 'SHA256SUMS';

const OWN_NAMES: readonly string[] = [
  MANIFEST,
  CHECKSUMS,
  '.gitattributes',
  'README.md',
  'report.html',
  'instances.csv',
  'inputs',
  'results',
  'solutions',
  'tables',
];

/** Whether a path from the archive's folder starts with a name that no file of the user's may take. */
export function isOwnName(path: string): boolean {
  const [first] = path.toLowerCase().split(/[/\\]/);
  return OWN_NAMES.some((name) => name.toLowerCase() === first);
}

export interface Manifest {
  /** The version that wrote the archive. */
  readonly thieflab: string;
  /** Both from the archive's folder. */
  readonly config: string;
  readonly database: string;
}

export const TABLE_FILES: Readonly<Record<string, { format: ReportFormat; table?: TableName }>> = {
  'tables/tables.md': { format: 'markdown' },
  'tables/tables.tex': { format: 'latex' },
  'tables/summary.csv': { format: 'csv' },
  'tables/setup.md': { format: 'markdown', table: 'setup' },
  'tables/setup.tex': { format: 'latex', table: 'setup' },
};

export type TextFile = readonly [path: string, text: string];

/** What `report` gives with those options, from one analysis. */
export async function tableFiles(database: string): Promise<TextFile[]> {
  const analysis = analyse(readSources([{ kind: 'database', path: database }]));
  const files: TextFile[] = [];
  for (const [path, { format, table }] of Object.entries(TABLE_FILES)) {
    const content = await render(analysis, format, { table });
    files.push([path, typeof content === 'string' ? content : [...content].join('')]);
  }
  return files;
}

/** A file for each run that is done, two for a front, and at the end their index. */
export function* solutionFiles(database: Database, path: string): Generator<TextFile> {
  const plan = readPlan(database, path);
  const matrix = new Matrix(plan);
  const [solutionsOf, pointsOf] = [solutionReader(database, plan), pointsReader(database)];
  const instanceNames = fileNames(plan.instances.map(({ name }) => name));
  const settingNames = fileNames(plan.settings.map(({ label }) => label));
  const index: unknown[][] = [
    ['file', 'instance', 'label', 'seed', 'timeLimitSeconds', 'maxEvaluations', 'objective'],
  ];
  for (const { index: place, row, status, objective } of orderedRuns(database, matrix)) {
    if (status !== 'done') continue;
    const at = matrix.position(place);
    const { instance, setting, budget, seed } = matrix.run(place);
    const limit = plan.budgets.length > 1 ? `-${budget.timeLimitSeconds}s` : '';
    const stem = `solutions/${instanceNames[at.instance]}/${settingNames[at.setting]}/seed-${seed}${limit}`;
    const solutions = solutionsOf({ row, instance: at.instance });
    const file = stem + (plan.problem.hasFront ? '.x' : '.txt');
    if (plan.problem.hasFront) {
      yield [file, [...frontPieces(solutions)].join('')];
      yield [`${stem}.f`, formatFrontPoints(pointsOf(row))];
    } else yield [file, formatSolution(solutions[0], plan.problem)];
    index.push([
      file,
      instance.name,
      setting.label,
      seed,
      budget.timeLimitSeconds,
      budget.maxEvaluations,
      objective,
    ]);
  }
  yield ['solutions/index.csv', csvText(index)];
}

/** Names that every file system takes and tells apart. */
function fileNames(names: readonly string[]): string[] {
  const taken = new Set(['index.csv']);
  return names.map((name) => {
    const plain = name
      .replace(/[^\w.=+-]+/g, '_')
      .slice(0, 100)
      .replace(/^[.-]|\.$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/gi, '_');
    let unique = plain;
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${plain}-${count}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

/** Every file below the folder, by its path from there with `/`. Links to folders are not followed. */
export function filesIn(folder: string, start = ''): string[] {
  return readdirSync(join(folder, start), { withFileTypes: true })
    .flatMap((entry) => {
      if (['.git', 'node_modules'].includes(entry.name)) return [];
      return entry.isDirectory() ? filesIn(folder, `${start}${entry.name}/`) : start + entry.name;
    })
    .sort();
}

export function checksumOf(path: string): string {
  return createHash('sha256').update(readFileSync(path)).digest('hex');
}

/** As `sha256sum -c` reads it. */
export function checksumsText(folder: string): string {
  return filesIn(folder)
    .map((path) => `${checksumOf(join(folder, path))}  ${path}\n`)
    .join('');
}

/** By path. */
export function readChecksums(folder: string): Map<string, string> {
  const lines = ownFile(folder, CHECKSUMS).split(/[ \t\r]*(?:\n|$)/);
  return new Map(
    lines.flatMap((line, k): [string, string][] => {
      const [, checksum, path] = /^([\da-f]{64}) [ *](?:\.\/)?(.+)$/.exec(line) ?? [];
      if (isInside(path)) return [[path, checksum]];
      if (line === '') return [];
      throw new InputError(
        `${join(folder, CHECKSUMS)}:${k + 1}: this is not a checksum and a path in the archive.`,
      );
    }),
  );
}

export function readManifest(folder: string): Manifest {
  const lines = ownFile(folder, MANIFEST).matchAll(/^(\w+): (.*?)\r?$/gm);
  const manifest = Object.fromEntries([...lines].map(([, key, value]) => [key, value]));
  const lacking = ['thieflab', 'config', 'database'].find((key) => !isInside(manifest[key]));
  if (lacking)
    throw new InputError(
      `${join(folder, MANIFEST)}: the line "${lacking}:" is missing, or leads out of the archive.`,
    );
  return manifest as unknown as Manifest;
}

export function manifestText(manifest: Manifest): string {
  return Object.entries(manifest)
    .map(([key, value]) => `${key}: ${value}\n`)
    .join('');
}

function ownFile(folder: string, name: string): string {
  if (isFile(join(folder, name))) return readText(join(folder, name));
  throw new InputError(
    `${folder} is not a whole archive: it has no ${name}. Name an archive's folder, a config or a database.`,
  );
}

function isInside(path: string | undefined): path is string {
  return !!path && !/^([/\\]|\w:)|(^|[/\\])\.\.([/\\]|$)/.test(path);
}
