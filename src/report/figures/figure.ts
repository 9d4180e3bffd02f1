import type { Analysis, Round } from '../analysis/analysis.js';
import type { Drawing } from './drawing.js';
import type { Palette } from './palette.js';

export interface Figure {
  /** A file name without its extension: safe on every system, and unique within a report. */
  readonly name: string;
  readonly kind:
    | 'critical-difference'
    | 'baseline'
    | 'targets'
    | 'effects'
    | 'heat-map'
    | 'fronts'
    | 'boxes'
    | 'convergence';
  readonly caption: string;
  /** Draws it as a standalone SVG document, by default at the width that it has on the HTML page. */
  svg(width?: number): string;
}

/** A figure before it has its final name and title. */
export interface Sketch extends Omit<Figure, 'svg'> {
  /** The width is in pixels. Type keeps its size at every width. */
  draw(width: number): Drawing;
}

/** What every figure is drawn from. */
export interface Subject {
  readonly analysis: Analysis;
  readonly round: Round;
  readonly palette: Palette;
}
