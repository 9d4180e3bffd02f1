import { confidenceText, counted, listed } from '../wording.js';
import type { Landscape, ValueRange } from './landscape.js';
import type { EffectOutcome } from './sweep-effects.js';
import type { Sweep } from './sweeps.js';

export const OUTCOME_WORDS: Readonly<Record<EffectOutcome, string>> = {
  matters: 'matters',
  'not-shown': 'not shown to matter',
  untested: 'untested',
};

/** Which parameters matter and which values to take: one or two sentences, each without its full stop. */
export function sweepAnswer({ entry, findings }: Sweep): string[] {
  const [matter, notShown, untested] = (['matters', 'not-shown', 'untested'] as const).map((outcome) =>
    findings.filter((finding) => finding.outcome === outcome).map(({ parameter }) => parameter),
  );
  if (matter.length + notShown.length === 0)
    return [`there are too few seeds or city sets to test which parameters of ${entry} matter`];
  if (matter.length + untested.length === 0) return [`no parameter of ${entry} is shown to matter`];
  const clause = (names: string[], one: string, many: string): string[] =>
    names.length === 0 ? [] : [`${listed(names)} ${names.length === 1 ? one : many}`];
  const ending = matter.length > 0 ? 'not shown to' : 'not shown to matter';
  const [first, ...rest] = [
    ...clause(matter, 'matters', 'matter'),
    ...clause(notShown, `is ${ending}`, `are ${ending}`),
    ...clause(untested, 'is untested', 'are untested'),
  ];
  const plural = (matter.length || notShown.length) > 1 ? 's' : '';
  const advice = findings.flatMap(({ parameter, take }) =>
    take.length === 0 ? [] : `${parameter} ${take[0].from === take[0].to ? '=' : 'from'} ${rangesText(take)}`,
  );
  return [
    [`the parameter${plural} ${first} for ${entry}`, ...rest].join('; '),
    ...(advice.length > 0 ? [`Take ${listed(advice, Infinity)}`] : []),
  ];
}

/** Such as "0.5 to 2", "all or global-best", or "any" where no value is preferred. */
export function rangesText(ranges: readonly ValueRange[]): string {
  return ranges.map(({ from, to }) => (from === to ? `${from}` : `${from} to ${to}`)).join(' or ') || 'any';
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

/** What the intervals of a grid's effects mean. `mark` is how they are shown. */
export function marginSentence(alpha: number, { contrasts, effects }: Sweep, mark: string): string {
  if (!contrasts)
    return 'There are no tests or intervals, since the race gave the settings that it dropped fewer runs.';
  if (effects.every(({ levels }) => levels.every(({ marginPercent }) => marginPercent === null)))
    return 'There are no intervals, which take two seeds or two city sets.';
  return `${mark}: the ${confidenceText(alpha)} interval of the difference from the mean of all values.`;
}
