import type { Analysis, Round } from '../analysis/analysis.js';
import type { Sample } from '../analysis/samples.js';
import { sentences } from './captions.js';

const ORIGIN_MARKS = { reported: '‡', imported: '§' };
const OPTIMAL = '°';

/** A label as tables print it, with a mark where its numbers were not scored here. */
export function settingName({ results }: Analysis, setting: number): string {
  const { label, origin } = results.settings[setting];
  return origin ? label + ORIGIN_MARKS[origin] : label;
}

/** Explains the marks of `settingName`. */
export function originLegend({ results }: Analysis, settings: readonly number[]): string {
  const origins = new Set(settings.map((setting) => results.settings[setting].origin));
  return sentences(
    origins.has('reported') && `${ORIGIN_MARKS.reported}: reported values, without runs to test.`,
    origins.has('imported') && `${ORIGIN_MARKS.imported}: imported runs, not scored here.`,
  );
}

export function reportedNote({ results }: Analysis, { index }: Round): string | null {
  const reported = (results.reported ?? []).filter(({ budget }) => budget === index);
  if (reported.length === 0) return null;
  const budget = reported.some(({ anyBudget }) => anyBudget) ? ' and under another budget' : '';
  return `Reported values count as means in gaps and ranks, though they may have been measured on other machines${budget}.`;
}

/** `least` of the sample's runs must be proved optimal, and by default all. */
export function optimalMark(sample: Sample, least: number = sample.runs.length): string {
  return sample.provedOptimal > 0 && sample.provedOptimal >= least ? OPTIMAL : '';
}

export function optimalLegend({ results }: Analysis, marked: readonly Sample[], what: string): string | null {
  if (marked.length === 0) return null;
  const packs = marked.some(({ setting }) => results.settings[setting].needsTour);
  return `${OPTIMAL}: ${what} proved optimal${packs ? ' (by a packing algorithm: for its tour only)' : ''}.`;
}
