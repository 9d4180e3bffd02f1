import { disc, freshContext } from './canvas.js';
import { type Journey, positionOf, valueAt } from './route.js';

const PLOT = { left: 56, right: 14, top: 8, bottom: 22 };
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

export type Quantity = 'load' | 'speed' | 'objective';

/** One quantity along the tour's length. Its curve is painted once, and the cursor over it each frame. */
export class Profile {
  private readonly picture: HTMLCanvasElement = document.createElement('canvas');
  private readonly low: number;
  private readonly high: number;
  private readonly length: number;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly journey: Journey,
    readonly quantity: Quantity,
  ) {
    const { route, stops } = journey;
    const values = Array.from({ length: stops + 1 }, (_, stop) => [
      this.onArrival(stop),
      journey[quantity][stop],
    ]).flat();
    const ceiling = { load: route.capacity, speed: route.maxSpeed, objective: 0 }[quantity];
    this.low = values.reduce((a, b) => Math.min(a, b), 0);
    this.high = values.reduce((a, b) => Math.max(a, b), ceiling) || (this.low < 0 ? 0 : 1);
    this.length = journey.distance[stops] || 1;
    this.repaint();
  }

  /** Load and speed change only at a stop. The objective also falls by the rent on the way. */
  at(position: number): number {
    const { route, time } = this.journey;
    const stop = Math.floor(position);
    const rent =
      this.quantity === 'objective' ? route.rentingRatio * (valueAt(time, position) - time[stop]) : 0;
    return this.journey[this.quantity][stop] - rent;
  }

  positionAt(x: number): number {
    return positionOf(
      this.journey.distance,
      (this.length * (x - PLOT.left)) / (this.xOf(this.length) - PLOT.left),
    );
  }

  repaint(): void {
    const { distance, stops, route } = this.journey;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = freshContext(this.picture, width, height);
    const label = (value: number): string => COMPACT.format(value).replace('-', '−');
    Object.assign(context, {
      font: '11px Helvetica, Arial, sans-serif',
      textAlign: 'right',
      textBaseline: 'middle',
    });
    for (const tick of roundTicks(this.low, this.high)) {
      context.fillStyle = tick === 0 ? '#8c959f' : '#e6eaee';
      context.fillRect(PLOT.left, Math.round(this.yOf(tick)), width - PLOT.left - PLOT.right, 1);
      context.fillStyle = '#59636e';
      context.fillText(label(tick), PLOT.left - 7, this.yOf(tick));
    }
    context.textAlign = 'center';
    for (const tick of roundTicks(0, this.length)) context.fillText(label(tick), this.xOf(tick), height - 9);
    if (this.quantity === 'load') {
      const y = this.yOf(route.capacity);
      for (let x = PLOT.left; x < width - PLOT.right; x += 7) context.fillRect(x, Math.round(y), 4, 1);
      context.fillText('capacity', PLOT.left + 24, y + 10);
    }
    Object.assign(context, { strokeStyle: '#0072b2', lineWidth: 1.6, lineJoin: 'round' });
    context.beginPath();
    // Stops within one pixel column are drawn as one, but the first and the last always count.
    let column = -1;
    const series = this.journey[this.quantity];
    const [left, across] = [PLOT.left, (width - PLOT.left - PLOT.right) / this.length];
    for (let stop = 0; stop <= stops; stop++) {
      const x = left + across * distance[stop];
      if (stop < stops && Math.floor(left + across * distance[stop + 1]) === column) continue;
      column = Math.floor(x);
      context.lineTo(x, this.yOf(this.onArrival(stop)));
      context.lineTo(x, this.yOf(series[stop]));
    }
    context.stroke();
  }

  draw(position: number): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = freshContext(this.canvas, width, height);
    context.drawImage(this.picture, 0, 0, width, height);
    const x = this.xOf(valueAt(this.journey.distance, position));
    context.fillStyle = '#1c2128';
    if (position < this.journey.stops)
      context.fillRect(x - 0.5, PLOT.top, 1, height - PLOT.top - PLOT.bottom);
    context.beginPath();
    disc(context, x, this.yOf(this.at(position)), 3.5);
    context.fill();
  }

  private onArrival(stop: number): number {
    const { route, time } = this.journey;
    const before = Math.max(0, stop - 1);
    const rent = this.quantity === 'objective' ? route.rentingRatio * (time[stop] - time[before]) : 0;
    return this.journey[this.quantity][before] - rent;
  }

  private xOf(distance: number): number {
    return PLOT.left + (distance / this.length) * (this.canvas.clientWidth - PLOT.left - PLOT.right);
  }

  private yOf(value: number): number {
    const share = (this.high - value) / (this.high - this.low);
    return PLOT.top + share * (this.canvas.clientHeight - PLOT.top - PLOT.bottom);
  }
}

/** Three to six multiples of 1, 2 or 5 times a power of ten. */
function roundTicks(low: number, high: number): number[] {
  const rough = (high - low) / 5.5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step + 0);
}
