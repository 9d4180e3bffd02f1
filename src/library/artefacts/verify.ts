import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigDocument } from '../../experiment/config/document.js';
import { kindOfSource, locateDatabase } from '../../experiment/running/source.js';
import { staleConfigWarnings } from '../../experiment/running/stale-config.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import { readDatabase } from '../../store/database.js';
import { VERSION } from '../../version.js';
import { ignore, type Listeners } from '../options.js';
import { Findings, type Verification } from './findings.js';
import {
  CHECKSUMS,
  checksumOf,
  filesIn,
  type Manifest,
  readChecksums,
  readManifest,
  solutionFiles,
  type TextFile,
  tableFiles,
} from './folder.js';
import { scoreAgain } from './scoring.js';

export interface VerifyOptions extends Listeners {
  /** How many of the runs with an evaluation budget to do again. */
  readonly repeat?: number;
  /** Asked before any code of the source is run, with words that name it. */
  mayRun(code: string): boolean | Promise<boolean>;
}

/** Checks a config's or a database's runs, or an archive's folder. It changes nothing. */
export async function verify(source: string, options: VerifyOptions): Promise<Verification> {
  const { repeat, mayRun, onWarning = ignore, onMessage = ignore } = options;
  const findings = new Findings();
  const check = async (database: string, config: string | undefined): Promise<void> => {
    const near = config ?? database;
    const { plan, runs } = await scoreAgain(database, near, findings, { mayRun, onMessage });
    if (!repeat) return;
    const { repeatRuns } = await import('./repeating.js');
    await repeatRuns(plan, runs, findings, { count: repeat, database, config, near, mayRun, onMessage });
  };
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) {
    const { path, warnings } = locateDatabase(source);
    for (const warning of warnings) onWarning(warning);
    await check(path, kindOfSource(source) === 'config' ? source : undefined);
    return findings.result();
  }
  const manifest = readManifest(source);
  compareChecksums(source, manifest, findings);
  try {
    await check(join(source, manifest.database), join(source, manifest.config));
    await compareWithDatabase(source, manifest, findings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.skip({ reason: error.message, matters: true });
  }
  return findings.result();
}

function compareChecksums(folder: string, { database }: Manifest, findings: Findings): void {
  const checksums = readChecksums(folder);
  for (const [file, checksum] of checksums) {
    const path = join(folder, file);
    findings.files++;
    if (!isFile(path)) findings.wrongFile(file, 'it is missing');
    else if (checksumOf(path) !== checksum) findings.wrongFile(file, 'it does not have its checksum');
  }
  const added = filesIn(folder).filter((file) => file !== CHECKSUMS && !checksums.has(file));
  // SQLite reads a log as part of its database.
  const isPartOfDatabase = (file: string): boolean =>
    [database, `${database}-wal`, `${database}-journal`].includes(file);
  for (const file of added.filter(isPartOfDatabase)) findings.wrongFile(file, 'it has no checksum');
  const files = added.filter((file) => !isPartOfDatabase(file));
  if (files.length > 0)
    findings.skip({ reason: `not listed in ${CHECKSUMS}, so added later.`, matters: false, files });
}

/** Anyone can write new checksums, so whatever follows from the database is made again. */
async function compareWithDatabase(folder: string, manifest: Manifest, findings: Findings): Promise<void> {
  const database = join(folder, manifest.database);
  const differs = ([file, text]: TextFile): boolean =>
    !isFile(join(folder, file)) || readFileSync(join(folder, file), 'utf8') !== text;
  readDatabase(database, (opened) => {
    try {
      for (const each of solutionFiles(opened, database))
        if (differs(each)) findings.wrongFile(each[0], 'it is not what the database has');
    } catch {
      findings.skip({
        reason: 'a damaged solution in the database keeps the files from being compared with it.',
        matters: true,
      });
    }
  });
  const files = (await tableFiles(database)).filter(differs).map(([file]) => file);
  if (manifest.thieflab === VERSION)
    for (const file of files) findings.wrongFile(file, 'the runs give another table');
  else if (files.length > 0)
    findings.skip({
      reason: `thieflab ${manifest.thieflab} wrote these tables, and this version, ${VERSION}, writes them differently.`,
      matters: true,
      files,
    });
  if (staleConfigWarnings(new ConfigDocument(join(folder, manifest.config)), database).length > 0)
    findings.wrongFile(
      manifest.config,
      'it, or a solver or an instance that it names, is not that of the stored runs',
    );
}
