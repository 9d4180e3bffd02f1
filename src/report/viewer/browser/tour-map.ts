import type { ThiefStates } from './journey.js';
import { arrowhead, type Camera, disc, freshContext, type Look, Painter } from './painter.js';

const MAP_MARGIN = 36;
const HOVER_REACH = 14;
const SETTLE_MS = 120;
const MAX_ZOOM = 5000;

/**
 * The tour is painted once into a picture. Moving the map only moves that picture until the hand rests,
 * and playing only adds the new edges to a second one, so a frame costs the same for any number of cities.
 */
export class TourMap {
  private readonly whole: HTMLCanvasElement = document.createElement('canvas');
  private readonly behind: HTMLCanvasElement = document.createElement('canvas');
  private camera!: Camera;
  private painter!: Painter;
  private fittedScale = 1;
  /** The stop up to which `behind` is painted. */
  private paintedTo = Infinity;
  private settling = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private states: ThiefStates,
    private look: Look,
    private readonly changed: () => void,
  ) {
    this.fit();
  }

  fit(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const [[west, east], [south, north]] = [this.states.tour.x, this.states.tour.y].map((values) => [
      values.reduce((a, b) => Math.min(a, b)),
      values.reduce((a, b) => Math.max(a, b)),
    ]);
    const room = (size: number): number => Math.max(1, size - 2 * MAP_MARGIN);
    const fitting = Math.min(room(width) / (east - west), room(height) / (north - south));
    const scale = Number.isFinite(fitting) ? fitting : 1;
    this.fittedScale = scale;
    this.camera = {
      scale,
      left: (width - scale * (west + east)) / 2,
      top: (height + scale * (south + north)) / 2,
      width,
      height,
    };
    this.repaint();
  }

  /** Shows another solution, or the same in another look, and keeps the camera. */
  show(states: ThiefStates, look: Look): void {
    this.states = states;
    this.look = look;
    this.repaint();
  }

  /** Zooms by `factor` about the point (x, y), then shifts by (dx, dy). */
  move(factor: number, x: number, y: number, dx: number = 0, dy: number = 0): void {
    const { scale, left, top } = this.camera;
    const zoom =
      Math.min(MAX_ZOOM * this.fittedScale, Math.max(this.fittedScale / 2, scale * factor)) / scale;
    this.camera = {
      ...this.camera,
      scale: scale * zoom,
      left: x + (left - x) * zoom + dx,
      top: y + (top - y) * zoom + dy,
    };
    clearTimeout(this.settling);
    this.settling = window.setTimeout(() => this.repaint(), SETTLE_MS);
    this.changed();
  }

  stopNear(x: number, y: number): number | null {
    const { scale, left, top } = this.camera;
    const { tour, stops } = this.states;
    let nearest: number | null = null;
    let least = HOVER_REACH ** 2;
    for (let stop = 0; stop < stops; stop++) {
      const squared = (left + scale * tour.x[stop] - x) ** 2 + (top - scale * tour.y[stop] - y) ** 2;
      if (squared < least) [nearest, least] = [stop, squared];
    }
    return nearest;
  }

  draw(position: number, hovered: number | null): void {
    const { width, height, scale, left, top } = this.camera;
    const context = freshContext(this.canvas, width, height);
    const painted = this.painter.camera;
    const zoom = scale / painted.scale;
    const place = (picture: HTMLCanvasElement): void =>
      context.drawImage(
        picture,
        left - painted.left * zoom,
        top - painted.top * zoom,
        width * zoom,
        height * zoom,
      );
    const underWay = position < this.states.stops;
    context.globalAlpha = underWay ? 0.2 : 1;
    place(this.whole);
    context.globalAlpha = 1;
    if (underWay) {
      this.paintBehind(Math.floor(position));
      place(this.behind);
    }
    if (this.painter.crowded) {
      Object.assign(context, { fillStyle: '#59636e', textAlign: 'left' });
      context.fillText('Zoom in to see the cities', 20, height - 10);
    }
    this.drawStart(context);
    if (hovered !== null) this.ring(context, hovered, 9, 'transparent');
    if (underWay) this.ring(context, position, 6.5, '#f0e442');
  }

  private repaint(): void {
    this.painter = new Painter(this.states, this.camera, this.look);
    this.painter.paint(freshContext(this.whole, this.camera.width, this.camera.height), 0, this.states.stops);
    this.paintedTo = Infinity;
    this.changed();
  }

  private paintBehind(stop: number): void {
    if (stop === this.paintedTo) return;
    if (stop < this.paintedTo) {
      freshContext(this.behind, this.camera.width, this.camera.height);
      this.paintedTo = 0;
    }
    this.painter.paint(this.behind.getContext('2d') as CanvasRenderingContext2D, this.paintedTo, stop);
    this.paintedTo = stop;
  }

  private pointAt(position: number): [number, number] {
    const { tour, stops } = this.states;
    const along = (values: readonly number[]): number => {
      const from = values[Math.floor(position) % stops];
      return from + (position % 1) * (values[Math.ceil(position) % stops] - from);
    };
    return [
      this.camera.left + this.camera.scale * along(tour.x),
      this.camera.top - this.camera.scale * along(tour.y),
    ];
  }

  private ring(context: CanvasRenderingContext2D, position: number, radius: number, fill: string): void {
    Object.assign(context, { fillStyle: fill, strokeStyle: '#1c2128', lineWidth: 2 });
    context.beginPath();
    disc(context, ...this.pointAt(position), radius);
    context.fill();
    context.stroke();
  }

  /** A square, with an arrow along the first edge that leads anywhere. */
  private drawStart(context: CanvasRenderingContext2D): void {
    const { tour } = this.states;
    const [x, y] = this.pointAt(0);
    const next = tour.x.findIndex((at, stop) => at !== tour.x[0] || tour.y[stop] !== tour.y[0]);
    const heading = next < 0 ? 0 : Math.atan2(tour.y[0] - tour.y[next], tour.x[next] - tour.x[0]);
    const labelY = y + (Math.sin(heading) < -0.3 ? 22 : -13);
    Object.assign(context, { fillStyle: '#1c2128', strokeStyle: '#ffffff', lineWidth: 4, lineJoin: 'round' });
    Object.assign(context, { font: 'bold 13px Helvetica, Arial, sans-serif', textAlign: 'center' });
    context.strokeRect(x - 5, y - 5, 10, 10);
    context.fillRect(x - 5, y - 5, 10, 10);
    context.strokeText('Start', x, labelY);
    context.fillText('Start', x, labelY);
    if (next >= 0) arrowhead(context, x + 15 * Math.cos(heading), y + 15 * Math.sin(heading), heading, 7);
  }
}
