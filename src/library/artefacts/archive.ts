import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { ConfigDocument } from '../../experiment/config/document.js';
import { isWithin } from '../../experiment/config/paths.js';
import { tunedSettings } from '../../experiment/plan/keep.js';
import { makePlan, makeTuningPlan, type Plan, type TuningPlan } from '../../experiment/plan/plan.js';
import { defaultDatabase, kindOfSource } from '../../experiment/running/source.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { csvText } from '../../report/formats/csv.js';
import { counted } from '../../report/wording.js';
import { readDatabase } from '../../store/database.js';
import { extractRuns } from '../../store/extract.js';
import { Matrix } from '../../store/matrix.js';
import { readPlan, type StoredInstance, type StoredPlan } from '../../store/plan.js';
import { orderedRuns } from '../../store/planned-runs.js';
import { readMachines } from '../../store/read-results.js';
import { isDue } from '../../store/run-state.js';
import { VERSION } from '../../version.js';
import { ignore, type Listeners } from '../options.js';
import { report } from '../results.js';
import { Anonymity } from './anonymity.js';
import {
  CHECKSUMS,
  checksumsText,
  filesIn,
  isOwnName,
  MANIFEST,
  manifestText,
  solutionFiles,
  tableFiles,
} from './folder.js';
import { type ArchivedInputs, InputCollector, slashed, withTexts } from './inputs.js';
import { readmeText } from './readme.js';

export interface ArchiveOptions extends Listeners {
  /** A new or empty folder. */
  readonly out: string;
  readonly db?: string;
  /** Further files and folders, such as a solver's source code. */
  readonly include?: readonly string[];
  readonly anonymous?: boolean;
  /** Names of users or hosts, and folders, that may stay in an anonymous archive. */
  readonly allow?: readonly string[];
}

/** A config with its runs. `planned` is the matrix that they belong to: the config's, or the one that a tuner chose. */
interface Experiment {
  readonly document: ConfigDocument;
  readonly database: string;
  readonly stored: StoredPlan;
  readonly plan: Plan;
  readonly planned: StoredPlan;
  readonly runs: number;
}

/** Writes a finished experiment as a folder that stands alone, whole or not at all. */
export async function archive(
  config: string,
  options: ArchiveOptions,
): Promise<{ runs: number; files: number }> {
  const out = resolve(options.out);
  if (existsSync(out) && !(statSync(out).isDirectory() && readdirSync(out).length === 0))
    throw new OptionError('out', `${options.out} must be a new or an empty folder.`);
  if (options.allow?.length && !options.anonymous)
    throw new OptionError('allow', 'it is for an anonymous archive.');
  const experiment = await openExperiment(config, options.db);
  const inputs = new InputCollector(experiment.document, options.onWarning ?? ignore);
  await inputs.collect(experiment.planned, experiment.plan.entries);
  for (const path of options.include ?? []) inputs.include(path);

  mkdirSync(dirname(out), { recursive: true });
  const scratch = mkdtempSync(join(dirname(out), '.thieflab-'));
  try {
    const draft = join(scratch, 'archive');
    mkdirSync(draft);
    inputs.copyTo(draft);
    // The copied modules find their packages one folder up while they are checked.
    if (inputs.packages) symlinkSync(inputs.packages, join(scratch, 'node_modules'), 'junction');
    await writeArchive(draft, experiment, inputs, options);
    const files = filesIn(draft).length;
    if (existsSync(out))
      for (const name of readdirSync(draft)) renameSync(join(draft, name), join(out, name));
    else renameSync(draft, out);
    return { runs: experiment.runs, files };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function openExperiment(config: string, db: string | undefined): Promise<Experiment> {
  if (kindOfSource(config) !== 'config')
    throw new InputError(
      `${config} is not a config. An archive needs the config, which says where the solvers are.`,
    );
  const document = new ConfigDocument(config);
  const database = db ?? defaultDatabase(document.name);
  const resume = (command: string): string => thieflabCommand(command, config, ...(db ? ['--db', db] : []));
  if (!existsSync(database))
    throw new InputError(
      `${config} has no results yet: there is no ${database}. To start it: ${resume('run')}`,
    );
  const stored = readDatabase(database, (opened) => readPlan(opened, database));
  const plan = await (stored.tunings ? makeTuningPlan : makePlan)(config);
  const planned = stored.tunings ? stored : plan;
  const matrix = new Matrix(planned);
  const runs = readDatabase(database, (opened) => orderedRuns(opened, matrix));
  if (stored.tunings) {
    const now = membersOf(plan, stored);
    const isCurrent =
      stored.problem.module?.hash === plan.problem.module?.hash &&
      stored.settings.every(({ hash }) => now.settings.some((each) => each.hash === hash)) &&
      stored.instances.every((instance) => now.instances.some((each) => isSameInstance(each, instance)));
    if (!isCurrent || stored.tunings.some(({ stage }) => stage !== 'finished'))
      throw new InputError(
        `the tuning in ${database} is unfinished, or ${config} has changed since. To finish it: ${resume('tune')}`,
      );
  } else {
    const due = matrix.size - runs.filter((run) => !isDue(run, {})).length;
    if (due > 0)
      throw new InputError(
        `${database} lacks ${due} of the ${counted(matrix.size, 'run')} of ${config}, with its solvers and instances as they are now. To do them: ${resume('run')}`,
      );
  }
  return { document, database, stored, plan, planned, runs: runs.length };
}

async function writeArchive(
  folder: string,
  experiment: Experiment,
  inputs: ArchivedInputs,
  options: ArchiveOptions,
): Promise<void> {
  const { document, planned } = experiment;
  const write = (path: string, text: string | Buffer): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const anonymity = options.anonymous ? anonymityOf(experiment, inputs, options) : undefined;
  const warn = options.onWarning ?? ignore;
  const config = withTexts(inputs.config, (text) => {
    const shortened = anonymity?.relativePaths(text) ?? text;
    if (shortened !== text)
      warn(
        `the archive's config has "${shortened}" in place of "${text}". If a solver reads a file there, include it.`,
      );
    return shortened;
  });
  const manifest = {
    thieflab: VERSION,
    config: basename(document.path),
    database: slashed(defaultDatabase(planned.name)),
  };
  // A config that needs no change keeps its comments.
  const isAsWritten = !anonymity && sameValue(config, { ...(document.value as object), $schema: undefined });
  write(manifest.config, isAsWritten ? readFileSync(document.path) : `${JSON.stringify(config, null, 2)}\n`);
  if (Object.keys(inputs.manifest).length > 0 && !inputs.files.has('package.json'))
    write('package.json', `${JSON.stringify({ private: true, ...inputs.manifest }, null, 2)}\n`);
  const isUsers = (file: string): boolean => file.startsWith('inputs/') || !isOwnName(file);
  const refuseLeaks = (): void => {
    const leaks = anonymity?.leaks(folder, filesIn(folder), isUsers) ?? [];
    if (leaks.length === 0) return;
    throw new OptionError(
      'anonymous',
      `no archive was written, since these files would name a user, a host or a folder of yours:\n${leaks
        .slice(0, 20)
        .map((leak) => `  ${leak}\n`)
        .join('')}` +
        'Edit them, and keep the runs of an edited solver. A text that tells nothing can be allowed.',
    );
  };
  refuseLeaks();

  const plan = await archivedPlan(folder, manifest.config, experiment, warn);
  const database = join(folder, manifest.database);
  mkdirSync(dirname(database));
  extractRuns(experiment.database, planned, database, plan, anonymity);
  readDatabase(database, (opened) => {
    for (const [path, text] of solutionFiles(opened, database)) write(path, text);
  });
  for (const [path, text] of await tableFiles(database)) write(path, text);
  write('report.html', await report(database, { format: 'html', config: manifest.config }));
  const rows = plan.instances.map(({ name, source, cities, items, hash }) => [
    name,
    'path' in source ? source.path : 'generated',
    cities,
    items,
    hash,
  ]);
  write('instances.csv', csvText([['name', 'source', 'cities', 'items', 'contentSha256'], ...rows]));
  write('README.md', readmeText(plan, manifest, inputs, experiment.runs));
  // Git on Windows would change the line endings, and with them the checksums.
  write('.gitattributes', '* -text\n');
  write(MANIFEST, manifestText(manifest));
  refuseLeaks();
  write(CHECKSUMS, checksumsText(folder));
}

/**
 * The plan of the archive's own config, with paths that start from the archive. A rewritten path may be part of a
 * run's key, so the runs get new keys. That is sound only because each solver is checked to have the same files.
 */
async function archivedPlan(
  folder: string,
  config: string,
  experiment: Experiment,
  warn: (message: string) => void,
): Promise<StoredPlan> {
  const { stored, planned } = experiment;
  const refuse = (cause: string): never => {
    throw new InputError(
      `no archive was written, since the experiment does not work from a copy of its files: ${cause}`,
    );
  };
  const plan = await (stored.tunings ? makeTuningPlan : makePlan)(join(folder, config)).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return refuse(
      `${error.message.replaceAll(folder, '.')}\nInclude any file that a solver loads by a computed path.`,
    );
  });
  const [before, after] = [experiment.plan, plan].map((each) => membersOf(each, stored));
  if (before.settings.length !== after.settings.length || before.instances.length !== after.instances.length)
    refuse('its patterns or parameters name other files there.');
  const loaded = new Set(plan.problem.module?.files.map(({ path }) => path));
  for (const [k, { label }] of before.settings.entries()) {
    const hashes = new Set(after.filesOf(k).map(({ hash }) => hash));
    const isInstalled = (path: string): boolean => after.programOf(k) === basename(path);
    const lost = before.filesOf(k).find(({ hash, path }) => !hashes.has(hash) && !isInstalled(path));
    if (lost) refuse(`${label} does not find ${lost.path}. Name that file in the entry's "params".`);
    for (const { path } of after.filesOf(k)) loaded.add(path);
  }
  provideStrays(folder, [...loaded], warn);

  const local = (path: string): string =>
    isAbsolute(path) && isWithin(folder, path) ? slashed(relative(folder, path)) : path;
  const instances = planned.instances.map((instance) => {
    const moved = after.instances[before.instances.findIndex((each) => isSameInstance(each, instance))];
    if (!isSameInstance(moved, instance)) refuse(`${instance.name} differs there.`);
    // A tuning refers to its instances and settings by name.
    return stored.tunings ? { ...moved, name: instance.name } : moved;
  });
  const places = new Map(before.settings.map(({ hash }, k) => [hash, k]));
  const settings = planned.settings.map(({ formerHash, ...setting }) => {
    const moved = after.settings[places.get(setting.hash) as number];
    const { hash, idle, params, module, command } = moved;
    return stored.tunings ? { ...setting, hash, idle, params, module, command } : moved;
  });
  const { module } = plan.problem;
  const problem = {
    ...plan.problem,
    module: module && { ...module, files: module.files.map((file) => ({ ...file, stamp: '' })) },
  };
  const { name, budgets, seeds, tunings } = planned;
  return {
    name,
    budgets,
    seeds,
    tunings,
    settings,
    configStamp: plan.configStamp,
    ...withTexts({ problem, instances }, local),
  };
}

/**
 * Of the files that the copied code loads, some may still be the originals. One that it names from the working
 * directory gets that place in the archive, which is the reader's working directory.
 */
function provideStrays(folder: string, loaded: readonly string[], warn: (message: string) => void): void {
  const strays = loaded.filter((path) => !isWithin(folder, path));
  const code =
    strays.length > 0
      ? loaded.filter((path) => /\.[cm]?[jt]s$/.test(path)).map((path) => readFileSync(path, 'utf8'))
      : [];
  for (const path of strays) {
    const place = relative(process.cwd(), path);
    const isAbsolutelyNamed = code.some((text) => text.includes(slashed(dirname(path))));
    if (isAbsolutelyNamed || !isWithin(process.cwd(), path) || isOwnName(place))
      warn(
        `the code opens ${path}, which a reader will not have there. Name it from import.meta.url, or in "params".`,
      );
    else cpSync(path, join(folder, place), { force: false });
  }
}

/** Every instance and setting that a config has, with those that only its tuning uses. */
function membersOf(plan: Plan, stored: StoredPlan) {
  const tuned = tunedSettings(plan, stored);
  const settings = [...plan.settings, ...tuned.map(({ setting }) => setting)];
  const solvers = [
    ...plan.settings.map(({ hash }) => plan.solvers.get(hash)),
    ...tuned.map(({ setting, entry }) => entry.solverOf(setting)),
  ];
  return {
    instances: [...plan.instances, ...(plan as TuningPlan).testInstances],
    settings,
    programOf: (k: number) => settings[k].command?.[0],
    filesOf: (k: number) => {
      const solver = solvers[k];
      return solver && 'files' in solver ? solver.files : [];
    },
  };
}

function isSameInstance(a: StoredInstance, b: StoredInstance): boolean {
  return a.hash === b.hash && a.tourHash === b.tourHash && sameValue(a.frontTerms, b.frontTerms);
}

function sameValue(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function anonymityOf(
  { document, database, stored }: Experiment,
  inputs: ArchivedInputs,
  { out, allow = [] }: ArchiveOptions,
): Anonymity {
  const machines = [...readDatabase(database, readMachines).values()];
  // The stored plan tells where the files lay on the machine that did the runs.
  const there = [
    ...stored.instances.flatMap(({ source, tourPath }) => [
      'path' in source ? source.path : source.recipe.tsplib,
      tourPath,
    ]),
    stored.problem.module?.path,
  ].flatMap((path) => (path && isAbsolute(path) ? path : []));
  const files = [resolve(database), resolve(out), ...inputs.files.values(), ...there];
  return new Anonymity(
    machines,
    [...new Set([document.folder, process.cwd(), ...files.map((file) => dirname(file))])],
    allow,
  );
}
