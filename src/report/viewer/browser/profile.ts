import { positionOf, type ThiefStates, valueAt } from './journey.js';
import { disc, freshContext } from './painter.js';
import { roundTicks, tickLabel } from './ticks.js';

const PLOT = { left: 56, right: 14, top: 8, bottom: 22 };

export type Quantity = 'load' | 'speed' | 'objective';

/** One quantity along the tour's length. Its curve is painted once, and the cursor over it each frame. */
export class Profile {
  private readonly picture: HTMLCanvasElement = document.createElement('canvas');
  private readonly low: number;
  private readonly high: number;
  private readonly length: number;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly states: ThiefStates,
    readonly quantity: Quantity,
  ) {
    const { tour, stops } = states;
    const values = Array.from({ length: stops + 1 }, (_, stop) => [
      this.onArrival(stop),
      states[quantity][stop],
    ]).flat();
    const ceiling = { load: tour.capacity, speed: tour.maxSpeed, objective: 0 }[quantity];
    this.low = values.reduce((a, b) => Math.min(a, b), 0);
    this.high = values.reduce((a, b) => Math.max(a, b), ceiling) || (this.low < 0 ? 0 : 1);
    this.length = states.distance[stops] || 1;
    this.repaint();
  }

  /** Load and speed change only at a stop. The objective also falls by the rent on the way. */
  at(position: number): number {
    const { tour, time } = this.states;
    const stop = Math.floor(position);
    const rent =
      this.quantity === 'objective' ? tour.rentingRatio * (valueAt(time, position) - time[stop]) : 0;
    return this.states[this.quantity][stop] - rent;
  }

  positionAt(x: number): number {
    return positionOf(
      this.states.distance,
      (this.length * (x - PLOT.left)) / (this.xOf(this.length) - PLOT.left),
    );
  }

  repaint(): void {
    const { distance, stops, tour } = this.states;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const context = freshContext(this.picture, width, height);
    Object.assign(context, {
      font: '11px Helvetica, Arial, sans-serif',
      textAlign: 'right',
      textBaseline: 'middle',
    });
    for (const tick of roundTicks(this.low, this.high)) {
      context.fillStyle = tick === 0 ? '#8c959f' : '#e6eaee';
      context.fillRect(PLOT.left, Math.round(this.yOf(tick)), width - PLOT.left - PLOT.right, 1);
      context.fillStyle = '#59636e';
      context.fillText(tickLabel(tick), PLOT.left - 7, this.yOf(tick));
    }
    context.textAlign = 'center';
    for (const tick of roundTicks(0, this.length))
      context.fillText(tickLabel(tick), this.xOf(tick), height - 9);
    if (this.quantity === 'load') {
      const y = this.yOf(tour.capacity);
      for (let x = PLOT.left; x < width - PLOT.right; x += 7) context.fillRect(x, Math.round(y), 4, 1);
      context.fillText('capacity', PLOT.left + 24, y + 10);
    }
    Object.assign(context, { strokeStyle: '#0072b2', lineWidth: 1.6, lineJoin: 'round' });
    context.beginPath();
    // Stops within one pixel column are drawn as one, but the first and the last always count.
    let column = -1;
    const series = this.states[this.quantity];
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
    const x = this.xOf(valueAt(this.states.distance, position));
    context.fillStyle = '#1c2128';
    if (position < this.states.stops) context.fillRect(x - 0.5, PLOT.top, 1, height - PLOT.top - PLOT.bottom);
    context.beginPath();
    disc(context, x, this.yOf(this.at(position)), 3.5);
    context.fill();
  }

  private onArrival(stop: number): number {
    const { tour, time } = this.states;
    const before = Math.max(0, stop - 1);
    const rent = this.quantity === 'objective' ? tour.rentingRatio * (time[stop] - time[before]) : 0;
    return this.states[this.quantity][before] - rent;
  }

  private xOf(distance: number): number {
    return PLOT.left + (distance / this.length) * (this.canvas.clientWidth - PLOT.left - PLOT.right);
  }

  private yOf(value: number): number {
    const share = (this.high - value) / (this.high - this.low);
    return PLOT.top + share * (this.canvas.clientHeight - PLOT.top - PLOT.bottom);
  }
}
