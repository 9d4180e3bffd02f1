import { isOrdered } from '../../space/space.js';
import type { StoredTuning, TuningTest } from '../../store/tuning.js';
import { budgetText, counted, printable } from '../wording.js';
import type { Curve, Landscape } from './landscape.js';

/** One line on how far a tuning has come. */
export function tuningStatus(tuning: StoredTuning): string {
  const { stage, runs, maxRuns, survivors } = tuning;
  const states = {
    search: survivors.length === 1 ? `searching, best so far ${survivors[0]}` : 'searching',
    race: `${counted(survivors.length, 'setting')} in the race`,
    test: 'testing the winner',
    finished: 'finished',
  };
  return printable(
    `Tuning at ${budgetText(tuning)}: ${runs} of at most ${counted(maxRuns, 'run')}, ${states[stage]}`,
  );
}

/** What a tuning has shown. `best` is a label only where the test, or else the race, bears it out. */
export function tuningVerdict(tuning: StoredTuning): { best: string | null; text: string } {
  const { stage, survivors, separated, test } = tuning;
  if (stage !== 'finished') {
    return {
      best: null,
      text: `${tuningStatus(tuning)}. Until it has finished, no setting is shown to be the best.`,
    };
  }
  const opening = `At ${budgetText(tuning)}`;
  const pick = separated
    ? `${opening}, the race told ${survivors[0]} from all its other settings.`
    : `${opening}, the tuning's pick is ${survivors[0]}${survivors.length > 1 ? `, but the race did not tell it from ${counted(survivors.length - 1, 'other setting')}` : ''}.`;
  const winnerIsDefault = test !== null && test.tuned === test.defaults;
  const borneOut = test && !winnerIsDefault ? test.outcome === 'better' : separated;
  return { best: borneOut ? survivors[0] : null, text: `${pick} ${testSentences(tuning)}` };
}

/** Whether tuning helped, by how much and how surely. */
export function testSentences({ test, testInstances }: StoredTuning): string {
  if (!test) {
    return 'Whether tuning helped was not tested, and the runs that chose a setting flatter it. Give "testInstances" to compare it with the defaults.';
  }
  const defaults = test.declaredDefaults ? 'the defaults' : 'the middle of the ranges';
  const standIn = test.declaredDefaults
    ? ''
    : ` The solver declares no defaults, so ${test.defaults} stands in for them.`;
  if (test.tuned === test.defaults)
    return `Tuning did not help: it found nothing better than ${defaults}.${standIn}`;
  const where = `On ${counted(testInstances.length, 'test instance')} with fresh seeds`;
  const failures =
    test.tunedFailures + test.defaultFailures > 0
      ? ` ${counted(test.tunedFailures, 'run')} of the tuned setting failed, and ${test.defaultFailures} of ${defaults}; the figures leave those pairs out.`
      : '';
  if (test.pairs === 0)
    return `${where}, no pair of runs finished, so nothing was compared.${failures}${standIn}`;
  const openings = {
    better: 'Tuning helped.',
    worse: 'Tuning did harm.',
    undecided: 'Tuning was not shown to help.',
  };
  return `${openings[test.outcome]} ${where}, ${figures(test, defaults)}.${failures}${standIn}`;
}

function figures(test: TuningTest, defaults: string): string {
  const { tunedGapPercent: tuned, defaultGapPercent: untuned, gainLow, gainHigh, p, pairs, alpha } = test;
  const sureness = `p ${p < 0.001 ? '< 0.001' : `= ${p.toPrecision(2)}`}, signed-rank test of ${counted(pairs, 'pair')} of runs`;
  if (tuned === null || untuned === null)
    return `there are no gaps, since the best objective is 0 (${sureness})`;
  const size = Math.max(Math.abs(untuned - tuned), Math.abs(gainLow ?? 0), Math.abs(gainHigh ?? 0));
  const decimals = size > 0 ? Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(size)))) : 2;
  const shown = (value: number): string => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
  const level = Number((100 * (1 - alpha)).toPrecision(10));
  const interval =
    gainLow === null || gainHigh === null
      ? ''
      : `${level}% interval ${shown(gainLow)} to ${shown(gainHigh)}; `;
  return `the tuned setting has a mean gap of ${shown(tuned)}% against ${shown(untuned)}% for ${defaults}: a gain of ${shown(untuned - tuned)} points (${interval}${sureness})`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(0)}%`;
}

/** What the model rests on, and how far it can be trusted. */
export function modelSentence({ settings, informative, predicted, logarithmic }: Landscape): string {
  const runs = settings.reduce((total, setting) => total + setting.runs, 0);
  const model = `A model of ${counted(settings.length, 'setting')} (${counted(runs, 'run')})`;
  return informative
    ? `${model} predicts ${percent(predicted)} of their variance${logarithmic ? ', on a logarithmic scale of the gap' : ''}.`
    : `${model} finds no effect that can be told from noise. More settings or more seeds may show one.`;
}

/** Such as "0.5 to 2", "all or global-best", or "any". */
export function goodValuesText({ dimension, steps }: Curve): string {
  if (steps.every(({ good }) => good)) return 'any';
  const spans: string[] = [];
  for (let first = 0, last = 0; first < steps.length; first = ++last) {
    if (!steps[first].good) continue;
    while (isOrdered(dimension) && steps[last + 1]?.good) last++;
    spans.push(first === last ? `${steps[first].value}` : `${steps[first].value} to ${steps[last].value}`);
  }
  return spans.join(' or ');
}
