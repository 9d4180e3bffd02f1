import { contentHash } from './content-hash.js';
import { openForWriting, readDatabase } from './database.js';
import { writeKept } from './kept-settings.js';
import { Matrix } from './matrix.js';
import { type KeptSetting, type StoredPlan, writePlan } from './plan.js';
import { orderedRuns } from './planned-runs.js';
import { readMachines } from './read-results.js';
import type { Machine } from './results.js';
import { identityOf, keyOf } from './run-spec.js';
import { guarded } from './sqlite.js';

/** How the texts of a database are changed on their way into the copy. */
export interface Rewriting {
  machine(machine: Machine): Machine;
  /** For errors, command lines and refused solutions. */
  text(text: string): string;
}

const COLUMNS_OF_IDENTITY = [
  'instance_hash',
  'tour_id',
  'setting_hash',
  'time_limit_seconds',
  'max_evaluations',
  'seed',
];

/**
 * Writes the runs of the plan `from` into a new database, as those of `to`: the same matrix, whose files may lie
 * elsewhere. Each row is written once into a fresh file, so no free page holds an earlier text.
 */
export function extractRuns(
  source: string,
  from: StoredPlan,
  target: string,
  to: StoredPlan,
  rewriting?: Rewriting,
): void {
  const matrix = new Matrix(to);
  const copy = openForWriting(target);
  const insert = (table: string): ((row: object) => void) => {
    const columns = copy.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table);
    const statement = copy.prepare(
      `INSERT OR IGNORE INTO ${table} VALUES (${columns.map((name) => `@${name}`)})`,
    );
    return (row) => guarded(target, () => statement.run(row));
  };
  const rewritten = (text: string | null): string | null => text && (rewriting?.text(text) ?? text);
  try {
    // The copy is one file that can be read from a read-only folder.
    copy.pragma('journal_mode = DELETE');
    const write = copy.transaction(() =>
      readDatabase(source, (database) => {
        const [insertRun, insertTour, insertMachine] = ['runs', 'tours', 'machines'].map(insert);
        const selectRun = database.prepare<[number], Record<string, string>>(
          'SELECT * FROM runs WHERE rowid = ?',
        );
        const selectTour = database.prepare<[string], object>('SELECT * FROM tours WHERE id = ?');
        const machines = readMachines(database);
        const machineIds = new Map<string, string>();
        const tours = new Set<string>();
        const kept = new Map<string, KeptSetting>();
        let workers = 1;
        for (const run of orderedRuns(database, new Matrix(from))) {
          const row = selectRun.get(run.row) as Record<string, string>;
          const spec = matrix.run(run.index);
          if (!machineIds.has(run.machineId)) {
            const stored = machines.get(run.machineId) as Machine;
            const machine = rewriting?.machine(stored) ?? stored;
            // The old id is a hash of the host's name, which could be guessed.
            const id = rewriting ? contentHash(machine) : run.machineId;
            insertMachine({ ...machine, id, memory_bytes: machine.memoryBytes });
            machineIds.set(run.machineId, id);
            workers = machine.workers;
          }
          // A kept run stays under its older hash, so that reports still say that it was kept.
          const hash = run.kept ? row.setting_hash : spec.setting.hash;
          if (run.kept) kept.set(hash, { hash: spec.setting.hash, olderHash: hash });
          const identity = identityOf({ ...spec, setting: { ...spec.setting, hash } });
          if (row.tour_id) tours.add(row.tour_id);
          insertRun({
            ...row,
            ...Object.fromEntries(COLUMNS_OF_IDENTITY.map((name, k) => [name, identity[k]])),
            key: keyOf(identity),
            machine_id: machineIds.get(run.machineId),
            instance: spec.instance.name,
            algorithm: spec.setting.algorithm,
            params: JSON.stringify(spec.setting.params),
            error: rewritten(row.error),
            refused: rewritten(row.refused),
            command_line: JSON.stringify(run.commandLine?.map(rewritten)) ?? null,
          });
        }
        for (const id of tours) for (const tour of selectTour.all(id)) insertTour(tour);
        writeKept(copy, [...kept.values()]);
        writePlan(copy, to, workers);
      }),
    );
    guarded(target, write);
  } finally {
    copy.close();
  }
}
