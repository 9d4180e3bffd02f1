import { interpolate, type Journey, lastPositionUpTo, type PageData, type Quantity } from './journey.js';
import { SIDE_COLOURS, themeColour } from './look.js';
import { roundTicks, tickLabel } from './numbers.js';
import { circle, freshContext } from './painter.js';

const PLOT = { left: 56, right: 14, top: 8, bottom: 22 };

/** One quantity against the distance travelled, with a curve for each journey. The curves are painted once, and the cursors each frame. */
export class Profile {
  private readonly picture: HTMLCanvasElement = document.createElement('canvas');
  private readonly low: number;
  private readonly high: number;
  private readonly length: number;

  /** The canvas's id is its quantity. */
  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly data: PageData,
    private readonly journeys: readonly Journey[],
  ) {
    const values = journeys.flatMap((journey) =>
      journey.city.flatMap((_, stop) => [this.onArrival(journey, stop), this.at(journey, stop)]),
    );
    const ceiling = { load: data.capacity, speed: data.maxSpeed }[canvas.id] ?? 0;
    this.low = values.reduce((a, b) => Math.min(a, b), 0);
    this.high = values.reduce((a, b) => Math.max(a, b), ceiling) || (this.low < 0 ? 0 : 1);
    this.length = Math.max(...journeys.map(({ distance, edges }) => distance[edges])) || 1;
    this.paint();
  }

  /** Load and speed change only at a stop. The gain also falls by the rent on the way. */
  at(journey: Journey, position: number, stop: number = Math.floor(position)): number {
    const rent = this.canvas.id === 'gain' ? this.data.rent : 0;
    return (
      journey[this.canvas.id as Quantity][stop] -
      rent * (interpolate(journey.time, position) - journey.time[stop])
    );
  }

  /** The stop of a journey that is nearest to a column of pixels. */
  stopAt(journey: Journey, x: number): number {
    const distance = (this.length * (x - PLOT.left)) / (this.xOf(this.length) - PLOT.left);
    return Math.round(lastPositionUpTo(journey.distance, distance));
  }

  /** A journey whose position is negative gets no cursor. */
  draw(positions: readonly number[]): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = freshContext(this.canvas, width, height);
    context.drawImage(this.picture, 0, 0, width, height);
    for (const [side, journey] of this.journeys.entries()) {
      const position = positions[side];
      if (position < 0) continue;
      const x = this.xOf(interpolate(journey.distance, position));
      context.fillStyle = themeColour(this.journeys.length > 1 ? SIDE_COLOURS[side] : 'ink');
      if (position < journey.edges) context.fillRect(x - 0.5, PLOT.top, 1, height - PLOT.top - PLOT.bottom);
      circle(context, x, this.yOf(this.at(journey, position)), 3.5);
      context.fill();
    }
  }

  private paint(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = freshContext(this.picture, width, height);
    Object.assign(context, { textAlign: 'right', textBaseline: 'middle' });
    for (const tick of roundTicks(this.low, this.high)) {
      context.fillStyle = themeColour(tick === 0 ? 'faint' : 'rule');
      context.fillRect(PLOT.left, Math.round(this.yOf(tick)), width - PLOT.left - PLOT.right, 1);
      context.fillStyle = themeColour('muted');
      context.fillText(tickLabel(tick), PLOT.left - 7, this.yOf(tick));
    }
    context.textAlign = 'center';
    for (const tick of roundTicks(0, this.length))
      context.fillText(tickLabel(tick), this.xOf(tick), height - 9);
    if (this.canvas.id === 'load') {
      const y = this.yOf(this.data.capacity);
      for (let x = PLOT.left; x < width - PLOT.right; x += 7) context.fillRect(x, Math.round(y), 4, 1);
      context.fillText('capacity', PLOT.left + 24, y + 10);
    }
    const across = (width - PLOT.left - PLOT.right) / this.length;
    for (const [side, journey] of this.journeys.entries()) {
      Object.assign(context, {
        strokeStyle: themeColour(SIDE_COLOURS[side]),
        lineWidth: 1.6,
        lineJoin: 'round',
      });
      context.beginPath();
      // Stops within one column of pixels are drawn as one, but the first and the last always count.
      let column = -1;
      for (let stop = 0; stop <= journey.edges; stop++) {
        if (stop < journey.edges && Math.floor(across * journey.distance[stop + 1]) === column) continue;
        const x = across * journey.distance[stop];
        column = Math.floor(x);
        context.lineTo(PLOT.left + x, this.yOf(this.onArrival(journey, stop)));
        context.lineTo(PLOT.left + x, this.yOf(this.at(journey, stop)));
      }
      context.stroke();
    }
  }

  private onArrival(journey: Journey, stop: number): number {
    return this.at(journey, stop, Math.max(0, stop - 1));
  }

  private xOf(distance: number): number {
    return PLOT.left + (distance / this.length) * (this.canvas.clientWidth - PLOT.left - PLOT.right);
  }

  private yOf(value: number): number {
    const share = (this.high - value) / (this.high - this.low);
    return PLOT.top + share * (this.canvas.clientHeight - PLOT.top - PLOT.bottom);
  }
}
