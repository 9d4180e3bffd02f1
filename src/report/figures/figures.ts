import type { Analysis } from '../analysis/analysis.js';
import { budgetText } from '../wording.js';
import { baselineFigures } from './baseline.js';
import { boxFigure } from './boxes.js';
import { convergenceFigure } from './convergence.js';
import { criticalDifferenceFigure } from './critical-difference.js';
import { svgDocument, WIDTH } from './drawing.js';
import type { Figure, Sketch, Subject } from './figure.js';
import { frontFigures } from './fronts.js';
import { paletteOf } from './palette.js';
import { sweepFigures } from './sweeps/effects.js';
import { targetFigure } from './targets.js';

const LONGEST_NAME = 120;

/** Every figure of a report, in one list for each budget. The results need their traces. */
export function figuresOf(analysis: Analysis): Figure[][] {
  const palette = paletteOf(analysis);
  const taken = new Set<string>();
  return analysis.rounds.map((round) => {
    const { timeLimitSeconds, maxEvaluations } = round.budget;
    const budget = timeLimitSeconds === null ? (maxEvaluations ?? 'any') : `${timeLimitSeconds}s`;
    const suffix = analysis.rounds.length > 1 ? `-${budget}` : '';
    const remark = analysis.rounds.length > 1 ? ` (${budgetText(round.budget)})` : '';
    return roundFigures({ analysis, round, palette }).map(({ name, kind, caption, draw }) => ({
      kind,
      caption,
      svg: (width: number = WIDTH) => svgDocument(draw(width), remark),
      name: claim(name.replace(/[^\w.-]+/g, '_').slice(0, LONGEST_NAME) + suffix, taken),
    }));
  });
}

function roundFigures(subject: Subject): Sketch[] {
  const { round } = subject;
  return [
    ...criticalDifferenceFigure(subject),
    ...targetFigure(subject),
    ...baselineFigures(subject),
    ...sweepFigures(subject),
    ...round.samples.flatMap((_, instance) => [
      ...frontFigures(subject, instance),
      ...boxFigure(subject, instance),
      ...convergenceFigure(subject, instance),
    ]),
  ];
}

/** Takes a name that is still free. Names that differ only in case are one file on some systems. */
function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted}-${copy}`;
  taken.add(name.toLowerCase());
  return name;
}
