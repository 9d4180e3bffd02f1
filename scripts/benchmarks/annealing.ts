// price-annealing beside CoCo's stored runs and the best-known values. The long parts keep
// their databases in results/, so they resume, and `view` can write any of their solutions.
import { basename, resolve } from 'node:path';
import { mean, median } from 'simple-statistics';
import { comparedFiles, REPEATS, storedCocoRuns } from './coco-results.js';
import { Lab } from './lab.js';
import { dataRows, runParts, verdict } from './measure.js';

/** CoCo's clock covers its start and its reading of the file; ours does not, so it gets this much less. */
const START_UP_SECONDS = 0.5;
const TIE_PERCENT = 0.05;
const lab = new Lab();

const percentAbove = (value: number, reference: number): number =>
  (100 * (value - reference)) / Math.abs(reference);

/** The objectives of price-annealing, by instance. */
function objectives(
  name: string,
  instances: unknown[],
  seconds: number,
  seeds: number,
): Map<string, number[]> {
  const database = resolve('results', `${name}.sqlite`);
  lab.run(
    name,
    { instances, algorithms: ['price-annealing'], seeds, timeLimitSeconds: seconds },
    '--db',
    database,
  );
  const rows: { instance: string; objective: number }[] = JSON.parse(
    lab.call(['export', database, '--format', 'json']).stdout,
  );
  const byInstance = new Map<string, number[]>();
  for (const { instance, objective } of rows)
    byInstance.set(instance, [...(byInstance.get(instance) ?? []), objective]);
  return byInstance;
}

interface Row {
  readonly lead: number;
  /** Our gap and CoCo's to the best-known value, positive where it is missed; null where none is known. */
  readonly gaps: readonly [number, number] | null;
}

function besideCoco(seconds: number, seeds: number): Row[] {
  const files = comparedFiles(seconds);
  const ours = objectives(`annealing-${seconds}`, files, seconds - START_UP_SECONDS, seeds);
  const coco = storedCocoRuns().filter((run) => run.seconds === seconds);
  const bestKnown = new Map(
    dataRows('reference', 'best-known.csv').map((row) => [row.instance, Number(row.objective)]),
  );
  console.log('| Instance | price-annealing | CoCo | Over CoCo | Over best known |\n|---|--:|--:|--:|--:|');
  return files.map((file) => {
    const instance = basename(file, '.ttp');
    const value = median(ours.get(instance) ?? []);
    const theirs = median(coco.filter((run) => run.instance === instance).map((run) => run.objective));
    const known = bestKnown.get(instance);
    const lead = percentAbove(value, theirs);
    const overKnown = known ? `${percentAbove(value, known).toFixed(2)}%` : '';
    console.log(
      `| ${instance} | ${value.toFixed(0)} | ${theirs.toFixed(0)} | ${lead.toFixed(2)}% | ${overKnown} |`,
    );
    return { lead, gaps: known ? [-percentAbove(value, known), -percentAbove(theirs, known)] : null };
  });
}

function tenSeconds(seeds: number): void {
  const ahead = besideCoco(10, seeds).filter(({ lead }) => lead >= 0).length;
  verdict(`at least CoCo's median at 10 s (seeds: ${seeds})`, `${ahead} of 30`, '27', ahead >= 27);
}

await runParts({
  /** The first seed of `ten`, for everyday work: under three minutes on two cores. */
  quick: () => tenSeconds(1),
  ten: () => tenSeconds(REPEATS),
  sixty() {
    const rows = besideCoco(60, REPEATS);
    const ahead = rows.filter(({ lead }) => lead >= -TIE_PERCENT).length;
    verdict("at least CoCo's median at 60 s", `${ahead} of 9`, '9', ahead === 9);
    const [ours, theirs] = [0, 1].map((side) => mean(rows.flatMap(({ gaps }) => (gaps ? [gaps[side]] : []))));
    verdict(
      'mean gap to the best known',
      `${ours.toFixed(2)}%, CoCo ${theirs.toFixed(2)}%`,
      '1.2%',
      ours <= 1.2,
    );
  },
});
