import { isOrdered } from '../../space/space.js';
import { counted } from '../wording.js';
import type { Curve, Landscape } from './landscape.js';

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
