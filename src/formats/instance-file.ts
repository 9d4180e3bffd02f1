import { parse } from 'node:path';
import type { InputError } from '../problem/input-error.js';
import type { Cities, ExtraValue, Instance, Items, Metric } from '../problem/instance.js';
import { type FileKind, kindOf } from './file-kind.js';
import { parseKnapsack } from './knapsack-file.js';
import { type Coordinates, readCoordinates, readItems, readMatrix } from './sections.js';
import { fileError } from './text/file-error.js';
import { expectEnd, Header, type Key, sectionOf } from './text/header.js';
import { MAX_CITIES, MAX_EXPLICIT_CITIES, MAX_ITEMS } from './text/limits.js';
import { Lines } from './text/lines.js';
import { Numerals, spelledNumber } from './text/numerals.js';
import { fieldsOf } from './text/rows.js';
import { readOpening, readText, textOfBytes } from './text/text-file.js';

const METRICS: Metric[] = ['CEIL_2D', 'EUC_2D', 'ATT', 'GEO', 'EXPLICIT'];
const THIEF_KEYS: Key[] = [
  'NUMBER OF ITEMS',
  'CAPACITY OF KNAPSACK',
  'MIN SPEED',
  'MAX SPEED',
  'RENTING RATIO',
];
/** Below this share of the top speed, rounding could bring a full knapsack to a standstill. */
const MIN_SPEED_SHARE = 1e-9;

/** Files of related problems are refused by name, so that nobody edits one until it is read as ours. */
const OTHER_PROBLEMS: [Key, string][] = [
  ['DROPPING RATE', 'a TTP2 instance, whose items lose value on the way'],
];
const RENT_AND_TIME: string =
  'the TTP has a RENTING RATIO and thief orienteering a MAX TIME, but this file has both; keep one, or read it with a problem module';
const FIXED_EDGES: string =
  'fixed edges (FIXED_EDGES_SECTION) are not supported; without them, this would be another problem';

interface Reading {
  readonly spellings?: string[];
  readonly takesExtra?: boolean;
}

interface Sections {
  NODE_COORD_SECTION?: Coordinates;
  DISPLAY_DATA_SECTION?: Coordinates;
  EDGE_WEIGHT_SECTION?: Float64Array;
  ITEMS_SECTION?: Items;
}

/** The file's name without its extension, and without `.gz`. */
export function instanceName(path: string): string {
  return parse(path.replace(/\.gz$/i, '')).name;
}

/** Reads a `.ttp`, `.thop`, TSPLIB or plain knapsack file, told apart by content. */
export function readInstance(path: string): Instance {
  return readSpelledInstance(path);
}

/** As `readInstance`, for a problem module: the keys and sections that the TTP lacks go into `extra`. */
export function readVariantInstance(path: string): Instance {
  refuseOversized(path);
  return parseInstance(path, readText(path), { takesExtra: true });
}

/** What `readInstance` gives for a file with these bytes. `path` gives the name, and is not opened. */
export function instanceFromBytes(path: string, bytes: Uint8Array, takesExtra = false): Instance {
  return parseInstance(path, textOfBytes(path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)), {
    takesExtra,
  });
}

/** `spellings` receives each city's coordinates as the file writes them. */
export function readSpelledInstance(path: string, spellings?: string[]): Instance {
  refuseOversized(path);
  return parseInstance(path, readText(path), { spellings });
}

export function parseInstance(
  path: string,
  text: string,
  { spellings, takesExtra = false }: Reading = {},
): Instance {
  const kind = kindOf(path, text);
  const knapsack = kind === 'an instance' || kind === 'JSON' ? null : parseKnapsack(path, text);
  if (knapsack) return { name: instanceName(path), ...knapsack };
  if (kind !== null && kind !== 'an instance') throw notAnInstance(path, text, kind);
  const lines = new Lines(path, text);
  const numerals = new Numerals(path);
  const header = new Header(lines, numerals);
  header.read();
  if (!takesExtra) refuseOtherProblems(header);
  if (kind === null && !header.has('DIMENSION')) throw notAnInstance(path, text, kind);
  const tables = takesExtra ? new Map<string, ExtraValue[][]>() : null;
  const sections = readSections(lines, numerals, header, tables, spellings);
  const keys = [...header.others].map(([key, value]) => [key, extraValue(value)]);
  const extra = tables ? [...keys, ...tables] : [];
  const instance: Instance = {
    name: instanceName(path),
    cities: assembleCities(lines, header, sections),
    ...assembleThief(lines, header, sections, takesExtra),
    ...(extra.length > 0 && { extra: Object.fromEntries(extra) }),
  };
  numerals.confirm();
  return instance;
}

/** Judges the sizes by the file's opening alone, so that a refusal costs no memory. */
function refuseOversized(path: string): void {
  const header = new Header(new Lines(path, readOpening(path)), new Numerals(path));
  header.read();
  if (header.has('DIMENSION')) cityCount(header);
  if (header.has('NUMBER OF ITEMS')) itemCount(header);
}

function cityCount(header: Header): number {
  return header.has('EDGE_WEIGHT_TYPE') && header.word('EDGE_WEIGHT_TYPE') === 'EXPLICIT'
    ? header.count('DIMENSION', 1, MAX_EXPLICIT_CITIES, 'cities with EXPLICIT distances')
    : header.count('DIMENSION', 1, MAX_CITIES, 'cities');
}

function itemCount(header: Header): number {
  return header.count('NUMBER OF ITEMS', 0, MAX_ITEMS, 'items');
}

function metricOf(header: Header): Metric {
  const metric = METRICS.find((name) => name === header.word('EDGE_WEIGHT_TYPE'));
  if (metric === undefined) throw header.error('EDGE_WEIGHT_TYPE', `must be one of ${METRICS.join(', ')}`);
  return metric;
}

/** `tables` receives the rows of unknown sections. Without it they are refused. */
function readSections(
  lines: Lines,
  numerals: Numerals,
  header: Header,
  tables: Map<string, ExtraValue[][]> | null,
  spellings?: string[],
): Sections {
  const sections: Sections = {};
  if (header.has('EDGE_WEIGHT_TYPE')) metricOf(header);
  for (; !lines.done; header.read()) {
    const name = sectionOf(lines.current);
    if (name === null) throw lines.error('these numbers belong to no section, such as NODE_COORD_SECTION');
    if (name === 'EOF') {
      expectEnd(lines);
      break;
    }
    if (name === 'FIXED_EDGES_SECTION' && !tables) throw lines.error(FIXED_EDGES);
    if (name in sections || tables?.has(name)) throw lines.error(`this is a second ${name}`);
    const cities = cityCount(header);
    if (name === 'NODE_COORD_SECTION') sections[name] = readCoordinates(lines, numerals, cities, spellings);
    else if (name === 'DISPLAY_DATA_SECTION') sections[name] = readCoordinates(lines, numerals, cities);
    else if (name === 'ITEMS_SECTION') sections[name] = readItems(lines, numerals, itemCount(header), cities);
    else if (name !== 'EDGE_WEIGHT_SECTION' && tables) tables.set(name, readExtraRows(lines));
    else if (name !== 'EDGE_WEIGHT_SECTION')
      throw lines.error(`a ${name} is not supported without a problem module that takes it`);
    else if (metricOf(header) === 'EXPLICIT') sections[name] = readMatrix(lines, numerals, header, cities);
    else throw header.error('EDGE_WEIGHT_TYPE', 'must be EXPLICIT where there is an EDGE_WEIGHT_SECTION');
  }
  return sections;
}

/** The rows of a section of unknown meaning. Each starts with a number, and a line of column names may come first. */
function readExtraRows(lines: Lines): ExtraValue[][] {
  lines.advance();
  if (!lines.done && !lines.atNumbers && !/[:=]/.test(lines.current) && sectionOf(lines.current) === null)
    lines.advance();
  const rows: ExtraValue[][] = [];
  for (; lines.atNumbers; lines.advance()) rows.push([...fieldsOf(lines.current)].map(extraValue));
  return rows;
}

function extraValue(text: string): ExtraValue {
  const number = spelledNumber(text);
  return Number.isFinite(number) ? number : text;
}

function assembleCities(lines: Lines, header: Header, sections: Sections): Cities {
  const count = cityCount(header);
  const metric = metricOf(header);
  const needed = metric === 'EXPLICIT' ? 'EDGE_WEIGHT_SECTION' : 'NODE_COORD_SECTION';
  if (!sections[needed]) throw lines.error(`the file is cut short: it has no ${needed}`);
  const { x, y } = sections.NODE_COORD_SECTION ??
    sections.DISPLAY_DATA_SECTION ?? { x: new Float64Array(count), y: new Float64Array(count) };
  return { count, metric, x, y, matrix: sections.EDGE_WEIGHT_SECTION ?? null };
}

function assembleThief(
  lines: Lines,
  header: Header,
  sections: Sections,
  isVariant: boolean,
): Omit<Instance, 'name' | 'cities'> {
  const none = {
    count: 0,
    profit: new Float64Array(0),
    weight: new Float64Array(0),
    city: new Int32Array(0),
  };
  if (!THIEF_KEYS.some((key) => header.has(key)) && (isVariant || !header.has('MAX TIME')))
    return { kind: 'tsp', items: none, capacity: 0, minSpeed: 1, maxSpeed: 1, rentingRatio: 1 };
  if (!sections.ITEMS_SECTION && itemCount(header) > 0)
    throw lines.error('the file is cut short: it has no ITEMS SECTION');
  const minSpeed = header.nonNegative('MIN SPEED');
  const maxSpeed = header.nonNegative('MAX SPEED');
  if (minSpeed > maxSpeed) throw header.error('MIN SPEED', `must not be above MAX SPEED, ${maxSpeed}`);
  if (minSpeed < MIN_SPEED_SHARE * Math.max(1, maxSpeed))
    throw header.error('MIN SPEED', 'must be clearly above 0, or a full knapsack never arrives');
  const items = sections.ITEMS_SECTION ?? none;
  const thief = { items, capacity: header.nonNegative('CAPACITY OF KNAPSACK'), minSpeed, maxSpeed };
  if (header.has('MAX TIME') && !isVariant) {
    if (header.has('RENTING RATIO') && header.nonNegative('RENTING RATIO') > 0)
      throw header.errorAt('MAX TIME', RENT_AND_TIME);
    return { kind: 'thop', ...thief, rentingRatio: 0, maxTime: header.nonNegative('MAX TIME') };
  }
  const rentingRatio = isVariant && !header.has('RENTING RATIO') ? 0 : header.nonNegative('RENTING RATIO');
  return { kind: 'ttp', ...thief, rentingRatio };
}

function refuseOtherProblems(header: Header): void {
  for (const [key, problem] of OTHER_PROBLEMS) {
    if (header.has(key)) throw header.errorAt(key, `${key} makes this ${problem}, which is not supported`);
  }
  if (header.has('TYPE') && !['TSP', 'TTP', 'THOP'].includes(header.word('TYPE')))
    throw header.error('TYPE', 'only symmetric TSP, TTP and ThOP instances can be read');
}

/** The error for a text that is no instance in any form that is read. `kind` is what it looks like. */
function notAnInstance(path: string, text: string, kind: FileKind | null): InputError {
  const opening = text.slice(0, 1024);
  const knapsack = 'a line "n capacity", then n lines "profit weight"';
  let cause = `this is ${kind}, not an instance`;
  if (/^n \d+\s+c \d+\s+z \d+/m.test(opening))
    cause = `Pisinger's .csv collections of knapsack instances are not supported; write one as ${knapsack}`;
  else if (kind === null)
    cause = `this is not a .ttp or TSPLIB instance: it has no DIMENSION line. Nor is it a knapsack file: ${knapsack}`;
  else if (kind === 'a solution' && !/[[({:=]|SECTION/i.test(opening))
    cause = `these bare numbers look like a solution, not an instance; a knapsack file has ${knapsack}`;
  return fileError(path, null, cause);
}
