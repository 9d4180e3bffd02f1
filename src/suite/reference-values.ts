import { createRequire } from 'node:module';
import type { FrontTerms } from '../problem/front.js';
import type { ProblemInfo } from '../problem/problem.js';
import { competitionTerms, publishedHypervolume } from './competition.js';
import { identify, type NamedInstance } from './identity.js';
import { orienteeringFigures } from './orienteering.js';

/** An objective or a hypervolume that someone has reached on an instance of the suite. */
export interface ReferenceValue {
  readonly value: number;
  /** The solver and where the value stands, in words for a caption. */
  readonly source: string;
  /** The unit of the last digit that the source prints, or 0. Only a run above `value` by this much is surely better. */
  readonly resolution: number;
  /** A by-product of a solver of another problem. It serves as a scale for gaps, but is not called best known. */
  readonly weak: boolean;
}

export interface SuiteValues {
  /** The best comparable value that we found in the literature. */
  readonly bestPublished: ReferenceValue | null;
  /** The better of `bestPublished` and this project's own record. */
  readonly bestKnown: ReferenceValue | null;
}

type PosedInstance = NamedInstance & { readonly frontTerms?: Partial<FrontTerms> };

interface ReferenceTable {
  /** By solver and then by instance. */
  readonly published: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly records: Readonly<Record<string, number>>;
  /** Hypervolumes, with the competitions' ideal, nadir and size limit. */
  readonly frontRecords: Readonly<Record<string, number>>;
}

const DASHBOARD = 'as tabulated by github.com/makopt/ttp-dashboard-repo';
const WSM_REPOSITORY = 'github.com/jonatasbcchagas/wsm_bittp';
const ACO_REPOSITORIES = 'as tabulated by github.com/jonatasbcchagas/acoplusplus_thop and aco_thop';
const BY_PRODUCT = `a weak by-product of bi-objective runs, from ${WSM_REPOSITORY}`;
const SOURCES: Readonly<Record<string, Omit<ReferenceValue, 'value'>>> = {
  LKSR: { source: 'LKSR, as stated by github.com/andrewni420/LKSR', resolution: 0.01, weak: false },
  LARC: {
    source: 'LARC, scored from its solutions at github.com/makopt/ttp_larc_git',
    resolution: 0.01,
    weak: false,
  },
  'CoCo+': { source: `CoCo+, ${DASHBOARD}`, resolution: 1, weak: false },
  SAVI: { source: `SAVI, ${DASHBOARD}`, resolution: 1, weak: false },
  RWS: { source: `RWS, ${DASHBOARD}`, resolution: 1, weak: false },
  WSM: { source: `WSM, ${BY_PRODUCT}`, resolution: 0.01, weak: true },
  'NDS-BRKGA': { source: `NDS-BRKGA, ${BY_PRODUCT}`, resolution: 0.01, weak: true },
};
const RECORD_SOURCE = "thieflab's own record, in experiments/records";

export const NO_VALUES: SuiteValues = { bestPublished: null, bestKnown: null };

/** A published value belongs to one problem, and means nothing for another on the same file. */
const BY_PROBLEM: Partial<Record<string, (instance: PosedInstance) => SuiteValues>> = {
  ttp: (instance) => valuesOfKind('ttp', instance),
  thop: (instance) => valuesOfKind('thop', instance),
  bttp: referenceHypervolumes,
};

const require = createRequire(import.meta.url);
let table: ReferenceTable | undefined;

export function suiteValuesOf(problem: ProblemInfo, instance: PosedInstance): SuiteValues {
  return BY_PROBLEM[problem.name]?.(instance) ?? NO_VALUES;
}

function valuesOfKind(kind: string, instance: NamedInstance): SuiteValues {
  const known = identify(instance);
  return known?.kind === kind ? referenceValues(known.name) : NO_VALUES;
}

/** The values for a name of the suite, under the problem that its file poses. */
export function referenceValues(name: string): SuiteValues {
  const orienteering = orienteeringFigures().get(name);
  if (orienteering) {
    const { bestPublished: value, by } = orienteering;
    const records: Record<string, number> =
      require('./figures/thop-records.json') as typeof import('./figures/thop-records.json');
    return withRecord(
      { value, source: `${by}, ${ACO_REPOSITORIES}`, resolution: 1, weak: false },
      records[name],
    );
  }
  const { published, records } = referenceTable();
  const solver = Object.keys(published).find((key) => Object.hasOwn(published[key], name));
  const bestPublished = solver === undefined ? null : { value: published[solver][name], ...SOURCES[solver] };
  return withRecord(bestPublished, records[name]);
}

/** There are none unless the instance is one of the competitions', and has their ideal, nadir and size limit. */
export function referenceHypervolumes(instance: PosedInstance): SuiteValues {
  const terms = competitionTerms(instance);
  const { frontTerms: given = {} } = instance;
  if (!terms || Object.entries(given).some(([key, value]) => terms[key as keyof FrontTerms] !== value))
    return NO_VALUES;
  const name = identify(instance)?.name ?? '';
  const { value, by } = publishedHypervolume(name);
  const source = `${by}, from ${WSM_REPOSITORY}`;
  return withRecord({ value, source, resolution: 1e-6, weak: false }, referenceTable().frontRecords[name]);
}

export function referenceTable(): ReferenceTable {
  table ??= require('./figures/references.json') as typeof import('./figures/references.json');
  return table;
}

function withRecord(bestPublished: ReferenceValue | null, record: number = -Infinity): SuiteValues {
  if (record <= (bestPublished?.value ?? -Infinity)) return { bestPublished, bestKnown: bestPublished };
  // A record within the rounding of the published value is that value to more digits, and keeps its credit.
  const isLevel = bestPublished !== null && record - bestPublished.value <= bestPublished.resolution / 2;
  const source = isLevel ? bestPublished.source : RECORD_SOURCE;
  return { bestPublished, bestKnown: { value: record, source, resolution: 0, weak: false } };
}
