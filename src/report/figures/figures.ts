import { timeLimitText } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import { budgetText } from '../wording.js';
import { baselineFigures } from './baseline.js';
import { boxFigure } from './boxes.js';
import { convergenceFigure, panelsFigure } from './convergence.js';
import { criticalDifferenceFigure } from './critical-difference.js';
import type { AxisType, Drawing, Figure, Sketch, Subject } from './drawing/figure.js';
import { paletteOf } from './drawing/palette.js';
import { annotatedSvg } from './drawing/svg.js';
import { frontFigures } from './fronts.js';
import { overviewFigure, profileFigure, scalingFigures } from './gaps.js';
import { sweepFigures } from './sweeps/effects.js';
import { targetFigure } from './targets.js';

/** The width of a figure on a screen, in pixels. */
const SCREEN_WIDTH = 560;
const MAX_NAME_LENGTH = 120;

/** Every figure of a report, in one list for each budget. The results need their traces. */
export function figuresOf(analysis: Analysis, axis?: AxisType): Figure[][] {
  const palette = paletteOf(analysis);
  const taken = new Set<string>();
  return analysis.byBudget.map((atBudget) => {
    const { timeLimitSeconds, maxEvaluations } = atBudget.budget;
    const budget =
      timeLimitSeconds === null
        ? (maxEvaluations ?? 'any')
        : timeLimitText(timeLimitSeconds).replace(' ', '').replaceAll(' ', '-');
    const suffix = analysis.byBudget.length > 1 ? `-${budget}` : '';
    const remark = analysis.byBudget.length > 1 ? ` (${budgetText(atBudget.budget)})` : '';
    return sketchesOf({ analysis, atBudget, palette, axis }).map((sketch) => {
      const draw = (width: number): Drawing => {
        const drawing = sketch.draw(width);
        return { ...drawing, title: drawing.title + remark };
      };
      const name = claim(sketch.name.replace(/[^\w.-]+/g, '_').slice(0, MAX_NAME_LENGTH) + suffix, taken);
      return { ...sketch, name, draw, svg: (width: number = SCREEN_WIDTH) => annotatedSvg(draw(width)) };
    });
  });
}

function sketchesOf(subject: Subject): Sketch[] {
  return [
    ...overviewFigure(subject),
    ...criticalDifferenceFigure(subject),
    ...profileFigure(subject),
    ...scalingFigures(subject),
    ...targetFigure(subject),
    ...panelsFigure(subject),
    ...baselineFigures(subject),
    ...sweepFigures(subject),
    ...subject.atBudget.samples.flatMap((_, instance) => [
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
