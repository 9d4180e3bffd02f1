import { existsSync } from 'node:fs';
import { ConfigDocument } from '../../experiment/config/document.js';
import { defaultDatabase, kindOfSource, locateDatabase } from '../../experiment/running/source.js';
import { staleConfigWarnings } from '../../experiment/running/stale-config.js';
import { InputError } from '../../problem/input-error.js';
import { readDatabase } from '../../store/database.js';
import { readWriters } from './writers.js';

/** The experiment that a page is about. */
export interface Watched {
  /** What names it in a command: its config, or else its database. */
  readonly source: string;
  readonly database: string;
  /** Absent where only the database was given. */
  readonly config?: string;
}

/** Like `locateDatabase`, but it opens no database that another host may be writing, and a config may be yet to start. */
export async function locateWatched(source: string): Promise<Watched & { warnings: string[] }> {
  const config = kindOfSource(source) === 'config' ? source : undefined;
  const database = config ? defaultDatabase(new ConfigDocument(config).name) : locateDatabase(source).path;
  const located = { source, database, config, warnings: [] };
  if (config && !existsSync(database)) {
    const advice = 'The page waits for it. If its runs are in another database, name that one.';
    return { ...located, warnings: [`${source} has no results yet: there is no ${database}. ${advice}`] };
  }
  if (existsSync(database) && !(await readWriters(database)).mayOpenMain) return located;
  // This refuses a file that is missing, damaged or another program's.
  const hasPlan = readDatabase(
    database,
    (opened) => opened.prepare('SELECT 1 FROM plan').get() !== undefined,
  );
  return config && hasPlan ? { ...located, warnings: configWarnings(config, database) } : located;
}

/** Says how a config differs from the plan that the database holds. */
export function configWarnings(config: string, database: string): string[] {
  try {
    return staleConfigWarnings(new ConfigDocument(config), database);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`${config} cannot be compared with the stored plan, which this page shows: ${error.message}`];
  }
}
