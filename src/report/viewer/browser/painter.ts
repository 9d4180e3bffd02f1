import type { PageData } from './journey.js';
import type { MapStyle } from './look.js';

/** In pixels. */
const ARROW_SPACING = 170;
const MIN_ARROW_EDGE = 16;
const CROWDED_SPACING = 6;
const MARGIN = 10;
/** Rasterisers slow down more than linearly with the size of one path. */
const MAX_PATH_EDGES = 64;

/** A city is drawn at (left + scale·x, top − scale·y). */
export interface Camera {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Draws routes and cities as one camera sees them. */
export class Painter {
  /** Of each city on the screen. */
  private readonly x: number[];
  private readonly y: number[];
  /** For each layer, a flag for each edge. */
  private readonly hasArrow: Uint8Array[];
  /** The length of an average edge on the screen, which sets the size of everything. */
  private readonly spacing: number;
  /** Marks for the cities would hide the edges' colours, so there are none. */
  readonly crowded: boolean;

  constructor(
    data: PageData,
    readonly camera: Camera,
    private readonly look: MapStyle,
  ) {
    const x = data.x.map((at) => camera.left + camera.scale * at);
    const y = data.y.map((at) => camera.top - camera.scale * at);
    let [total, lastArrow, count] = [0, 0, 0];
    this.hasArrow = look.layers.map(({ journey: { city, edges } }) =>
      Uint8Array.from({ length: edges }, (_, edge) => {
        const length = Math.hypot(x[city[edge + 1]] - x[city[edge]], y[city[edge + 1]] - y[city[edge]]);
        total += length;
        count++;
        if (length < MIN_ARROW_EDGE || total - lastArrow < ARROW_SPACING) return 0;
        lastArrow = total;
        return 1;
      }),
    );
    [this.x, this.y] = [x, y];
    this.spacing = total > 0 ? total / count : Infinity;
    this.crowded = this.spacing < CROWDED_SPACING;
  }

  paintAll(context: CanvasRenderingContext2D): void {
    for (const [layer, { journey }] of this.look.layers.entries())
      this.edges(context, layer, 0, journey.edges);
    this.cities(context, this.x.keys());
  }

  /** The first layer's edges from stop `from` to stop `to`, and the cities at their ends. */
  paintSegment(context: CanvasRenderingContext2D, from: number, to: number): void {
    this.edges(context, 0, from, to);
    this.cities(context, this.look.layers[0].journey.city.slice(from, to + 1));
  }

  private edges(context: CanvasRenderingContext2D, layer: number, from: number, to: number): void {
    const { x, y } = this;
    const { journey, colours } = this.look.layers[layer];
    const { city } = journey;
    const isDrawn = (edge: number): boolean =>
      colours[edge] !== null && this.sees(city[edge], city[edge + 1]);
    context.lineWidth = Math.min(2.6, Math.max(1, this.spacing / 5));
    context.lineJoin = 'bevel';
    for (let edge = from; edge < to; ) {
      const first = edge;
      context.beginPath();
      context.moveTo(x[city[edge]], y[city[edge]]);
      while (
        edge < to &&
        edge - first < MAX_PATH_EDGES &&
        colours[edge] === colours[first] &&
        isDrawn(edge)
      ) {
        edge++;
        context.lineTo(x[city[edge]], y[city[edge]]);
      }
      if (edge === first) edge++;
      else {
        context.strokeStyle = colours[first] as string;
        context.stroke();
      }
    }
    for (let edge = from; edge < to; edge++) {
      if (!this.hasArrow[layer][edge] || !isDrawn(edge)) continue;
      const [a, b] = [city[edge], city[edge + 1]];
      context.fillStyle = colours[edge] as string;
      const heading = Math.atan2(y[b] - y[a], x[b] - x[a]);
      arrowhead(context, (x[a] + x[b]) / 2, (y[a] + y[b]) / 2, heading, 2 + 1.6 * context.lineWidth);
    }
  }

  private cities(context: CanvasRenderingContext2D, cities: Iterable<number>): void {
    if (this.crowded) return;
    context.lineWidth = 1;
    for (const city of cities) {
      const mark = this.sees(city, city) && this.look.markOf(city);
      if (!mark) continue;
      const radius = mark.size * Math.min(4.2, this.spacing / 4.5);
      const angle = (part: number): number => Math.PI * (0.5 + (2 * part) / mark.fills.length);
      for (const [part, fill] of mark.fills.entries()) {
        context.fillStyle = fill;
        context.beginPath();
        context.arc(this.x[city], this.y[city], radius, angle(part), angle(part + 1));
        context.fill();
        if (!mark.outline) continue;
        context.strokeStyle = mark.outline;
        context.stroke();
      }
    }
  }

  /** Whether the box around two cities reaches into the picture. */
  private sees(a: number, b: number): boolean {
    const within = (along: number[], size: number): boolean =>
      Math.max(along[a], along[b]) > -MARGIN && Math.min(along[a], along[b]) < size + MARGIN;
    return within(this.x, this.camera.width) && within(this.y, this.camera.height);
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
  context.font = '11px Helvetica, Arial, sans-serif';
  return context;
}

/** Starts a path with a circle. */
export function circle(context: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}
