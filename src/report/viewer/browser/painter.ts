import type { ThiefStates } from './journey.js';
import { shownNumber } from './journey.js';

const ARROW_SPACING = 170;
const MIN_ARROW_EDGE = 16;
const CROWDED_SPACING = 6;
/** Rasterisers slow down more than linearly with the size of one path. */
const PATH_LENGTH = 64;

/** A stop is drawn at (left + scale·x, top − scale·y). */
export interface Camera {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Look {
  readonly shade: Uint8Array;
  readonly showPicked: boolean;
  readonly showLeft: boolean;
}

/** Draws segments of the tour as one camera sees it. */
export class Painter {
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly hasArrow: Uint8Array;
  /** The length of an average edge on the screen, which sets the size of everything. */
  private readonly spacing: number;
  /** Marks for the cities would hide the edges' colours, so there are none. */
  readonly crowded: boolean;

  constructor(
    private readonly states: ThiefStates,
    readonly camera: Camera,
    private readonly look: Look,
  ) {
    const { tour, stops } = states;
    this.x = Float64Array.from(
      { length: stops + 1 },
      (_, k) => camera.left + camera.scale * tour.x[k % stops],
    );
    this.y = Float64Array.from(
      { length: stops + 1 },
      (_, k) => camera.top - camera.scale * tour.y[k % stops],
    );
    this.hasArrow = new Uint8Array(stops);
    let [total, lastArrow] = [0, 0];
    for (let edge = 0; edge < stops; edge++) {
      const length = Math.hypot(this.x[edge + 1] - this.x[edge], this.y[edge + 1] - this.y[edge]);
      total += length;
      if (length < MIN_ARROW_EDGE || total - lastArrow < ARROW_SPACING) continue;
      this.hasArrow[edge] = 1;
      lastArrow = total;
    }
    this.spacing = total / stops;
    this.crowded = total > 0 && this.spacing < CROWDED_SPACING;
  }

  /** The edges from stop `from` to stop `to`, and the cities at their ends. */
  paint(context: CanvasRenderingContext2D, from: number, to: number): void {
    const { x, y, look } = this;
    context.lineWidth = Math.min(2.6, Math.max(1, this.spacing / 5));
    context.lineJoin = 'bevel';
    for (let edge = from; edge < to; ) {
      const first = edge;
      context.beginPath();
      context.moveTo(x[edge], y[edge]);
      while (
        edge < to &&
        edge - first < PATH_LENGTH &&
        look.shade[edge] === look.shade[first] &&
        this.sees(edge)
      ) {
        edge++;
        context.lineTo(x[edge], y[edge]);
      }
      if (edge === first) edge++;
      else {
        context.strokeStyle = SHADES[look.shade[first]];
        context.stroke();
      }
    }
    for (let edge = from; edge < to; edge++)
      if (this.hasArrow[edge] && this.sees(edge)) this.arrow(context, edge);
    if (this.crowded) return;
    for (let stop = from; stop <= to && stop < this.states.stops; stop++)
      if (this.sees(stop)) this.city(context, stop);
  }

  private sees(edge: number): boolean {
    const within = (along: Float64Array, size: number): boolean =>
      Math.max(along[edge], along[edge + 1]) > -10 && Math.min(along[edge], along[edge + 1]) < size + 10;
    return within(this.x, this.camera.width) && within(this.y, this.camera.height);
  }

  private arrow(context: CanvasRenderingContext2D, edge: number): void {
    const { x, y } = this;
    const heading = Math.atan2(y[edge + 1] - y[edge], x[edge + 1] - x[edge]);
    context.fillStyle = SHADES[this.look.shade[edge]];
    arrowhead(
      context,
      (x[edge] + x[edge + 1]) / 2,
      (y[edge] + y[edge + 1]) / 2,
      heading,
      2 + 1.6 * context.lineWidth,
    );
  }

  /** The area of a picked city's mark follows the share of its items that are taken. */
  private city(context: CanvasRenderingContext2D, stop: number): void {
    const { tour, itemsPicked } = this.states;
    const picked = itemsPicked[stop] > 0;
    const offered = tour.firstItem[stop + 1] - tour.firstItem[stop];
    const hasItems = offered > 0;
    if (picked ? !this.look.showPicked : hasItems && !this.look.showLeft) return;
    const size = picked ? Math.sqrt(0.3 + (0.9 * itemsPicked[stop]) / offered) : hasItems ? 0.7 : 0.55;
    context.fillStyle = picked ? '#d55e00' : hasItems ? '#ffffff' : '#59636e';
    context.beginPath();
    disc(context, this.x[stop], this.y[stop], size * Math.min(4.2, this.spacing / 4.5));
    context.fill();
    if (picked || !hasItems) return;
    context.lineWidth = 1;
    context.strokeStyle = '#59636e';
    context.stroke();
  }
}

export function arrowhead(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  heading: number,
  size: number,
): void {
  context.beginPath();
  for (const turn of [0, 2.4, -2.4])
    context.lineTo(x + size * Math.cos(heading + turn), y + size * Math.sin(heading + turn));
  context.fill();
}

/** Viridis without its palest end, which vanishes on white. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [74, 193, 109],
  [189, 223, 38],
];
const SHADE_COUNT = 48;

export const SHADES: readonly string[] = Array.from({ length: SHADE_COUNT }, (_, shade) => {
  const along = (shade / (SHADE_COUNT - 1)) * (RAMP.length - 1);
  const [from, to] = [RAMP[Math.floor(along)], RAMP[Math.ceil(along)]];
  return `rgb(${from.map((channel, k) => Math.round(channel + (along % 1) * (to[k] - channel))).join(',')})`;
});

export type Measure = 'load' | 'speed' | 'distance';

interface Colouring {
  /** For each edge, an index into SHADES. */
  readonly shade: Uint8Array;
  readonly lowest: string;
  readonly highest: string;
}

export function colourBy(states: ThiefStates, measure: Measure): Colouring {
  const series = states[measure];
  const ends = [measure === 'speed' ? states.tour.maxSpeed : 0, series[states.stops]];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const shade = Uint8Array.from({ length: states.stops }, (_, edge) =>
    high > low ? Math.round(((series[edge] - low) / (high - low)) * (SHADE_COUNT - 1)) : 0,
  );
  return { shade, lowest: shownNumber(low), highest: shownNumber(high) };
}

/** Sizes and clears a canvas so that it is sharp on this screen and is drawn on in CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
): CanvasRenderingContext2D {
  const [wide, tall] = [width, height].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
  if (canvas.width !== wide || canvas.height !== tall) Object.assign(canvas, { width: wide, height: tall });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  context.font = '12px Helvetica, Arial, sans-serif';
  return context;
}

export function disc(context: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}
