import { distance } from 'fastest-levenshtein';
import picomatch from 'picomatch';
import { InputError } from '../problem/input-error.js';
import {
  findCitySet,
  findSuiteInstance,
  orienteeringInstances,
  PREFIXES,
  type SuiteInstance,
  suiteInstances,
  suitePath,
  withoutPrefix,
} from './catalogue.js';

/** The city sets of each named set. */
const SETS: Readonly<Record<string, readonly string[]>> = {
  cec2014: ['a280', 'fnl4461', 'pla33810'],
  sixty: [
    ...['eil76', 'kroA100', 'ch130', 'u159', 'a280', 'u574', 'u724', 'dsj1000', 'rl1304', 'fl1577', 'd2103'],
    ...['pcb3038', 'fnl4461', 'pla7397', 'rl11849', 'usa13509', 'brd14051', 'd15112', 'd18512', 'pla33810'],
  ],
};

/** A named set has three instances on each of its city sets: the categories A, B and C of the literature. */
const CATEGORIES = ['1 bounded-strongly-corr 1', '5 uncorr-similar-weights 5', '10 uncorr 10'];

/** The instances of a name, a pattern or a named set, with `thop:`, `suite:` or neither. Refuses one that matches nothing. */
export function matchSuite(given: string): SuiteInstance[] {
  const kind = given.startsWith(PREFIXES.thop) ? 'thop' : 'ttp';
  const prefix = PREFIXES[kind];
  const pattern = withoutPrefix(given).replace(/\.(ttp|thop)$/, '');
  const named = findSuiteInstance(pattern);
  if (named?.kind === kind) return [named];
  if (pattern === '') {
    throw new InputError(
      `"${given}" names no instance. Write a name or a pattern, such as "${prefix}a280_*".`,
    );
  }
  const all = kind === 'thop' ? orienteeringFor(pattern) : suiteInstances();
  const matches = all.filter(matcher(pattern));
  if (matches.length > 0) return matches;
  const advice = named ? ` Did you mean "${suitePath(named)}"?` : suggestion(pattern, all);
  const listing = kind === 'thop' ? `thieflab instances ${prefix}*` : 'thieflab instances';
  throw new InputError(
    `the suite has no instance ${isPattern(pattern) ? 'that matches ' : ''}${JSON.stringify(pattern)}.` +
      `${advice} "${listing}" lists them.`,
  );
}

/** The 36 without a capacity are no part of the field's 432, so only a pattern with `inf` in it matches them. */
function orienteeringFor(pattern: string): SuiteInstance[] {
  return [...orienteeringInstances().values()].filter(
    ({ capacityCategory }) => capacityCategory !== null || pattern.includes('inf'),
  );
}

/** A shell may have expanded one pattern's braces into several patterns. Each instance is listed once. */
export function matchAll(patterns: readonly string[]): SuiteInstance[] {
  return [...new Set(patterns.flatMap(matchSuite))];
}

/** The one instance of the suite that a pattern names, for a command that takes only one. */
export function matchOne(given: string): SuiteInstance {
  const matches = matchSuite(given);
  if (matches.length === 1) return matches[0];
  throw new InputError(
    `${given} names ${matches.length} instances, but one is needed here, such as ${suitePath(matches[0])}.`,
  );
}

function matcher(pattern: string): (instance: SuiteInstance) => boolean {
  if (Object.hasOwn(SETS, pattern)) {
    return ({ kind, citySet, itemsPerCity, knapsack, capacityCategory }) =>
      kind === 'ttp' &&
      SETS[pattern].includes(citySet.name) &&
      CATEGORIES.includes(`${itemsPerCity} ${knapsack} ${capacityCategory}`);
  }
  const isMatch = picomatch(pattern);
  return ({ name }) => isMatch(name);
}

function isPattern(text: string): boolean {
  return /[*?[{(]/.test(text);
}

function suggestion(pattern: string, all: readonly SuiteInstance[]): string {
  const [cities, ...rest] = pattern.split('_');
  const citySetNames = [...new Set(all.map(({ citySet }) => citySet.name))];
  let guess: string;
  if (isPattern(pattern)) guess = [nearest(cities, citySetNames), ...rest].join('_');
  else if (rest.length === 0) guess = nearest(pattern, [...citySetNames, ...Object.keys(SETS)]);
  else if (rest.length < 3 && all.some(({ name }) => name.startsWith(`${pattern}_`))) guess = `${pattern}_*`;
  else
    guess = nearest(
      pattern,
      all.map(({ name }) => name),
    );
  if (findCitySet(guess)) guess += '_*';
  return all.some(matcher(guess)) ? ` Did you mean "${PREFIXES[all[0].kind]}${guess}"?` : '';
}

/** Of names that are equally near, one of the same length wins: a wrong digit is likelier than an added one. */
function nearest(text: string, names: readonly string[]): string {
  const wanted = text.toLowerCase();
  const costs = names.map(
    (name) => distance(wanted, name.toLowerCase()) + (name.length === text.length ? 0 : 0.5),
  );
  return names[costs.indexOf(Math.min(...costs))];
}
