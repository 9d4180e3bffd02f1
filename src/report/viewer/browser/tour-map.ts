import type { Journey, PageData } from './journey.js';
import { type MapStyle, themeColour } from './look.js';
import { arrowhead, type Camera, circle, freshContext, Painter } from './painter.js';

const MAP_MARGIN = 28;
const SETTLE_MS = 120;
const [MIN_ZOOM, MAX_ZOOM] = [0.5, 5000];

/** A thief who is under way. */
export interface Thief {
  readonly journey: Journey;
  readonly position: number;
  readonly colour: string;
}

/**
 * The routes are painted once into a picture. Moving the map only moves that picture until the hand rests,
 * and playing only adds the new edges to a second one, so a frame costs the same for any number of cities.
 */
export class TourMap {
  private readonly whole: HTMLCanvasElement = document.createElement('canvas');
  private readonly travelled: HTMLCanvasElement = document.createElement('canvas');
  /** The least and the greatest x, and the same of y. */
  private readonly bounds: number[][];
  /** What the reader has chosen. It does not depend on the window's size: a zoom of 1 shows all cities. */
  private view!: { readonly zoom: number; readonly x: number; readonly y: number };
  private painter!: Painter;
  /** The stop up to which `travelled` is painted. */
  private paintedTo = Infinity;
  private settling = 0;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly data: PageData,
    private look: MapStyle,
    private readonly changed: () => void,
  ) {
    this.bounds = [data.x, data.y].map((values) => [
      values.reduce((a, b) => Math.min(a, b)),
      values.reduce((a, b) => Math.max(a, b)),
    ]);
    this.fit();
  }

  fit(): void {
    const [x, y] = this.bounds.map(([low, high]) => (low + high) / 2);
    this.view = { zoom: 1, x, y };
    this.repaint();
  }

  /** Paints another look, or the same at the canvas's new size, and keeps the zoom and the centre. */
  repaint(look: MapStyle = this.look): void {
    const camera = this.camera();
    this.look = look;
    this.painter = new Painter(this.data, camera, look);
    this.painter.paintAll(freshContext(this.whole, camera.width, camera.height));
    this.paintedTo = Infinity;
    this.changed();
  }

  /** Zooms by `factor` about a point of the canvas, by default its centre. */
  zoom(
    factor: number,
    x: number = this.canvas.clientWidth / 2,
    y: number = this.canvas.clientHeight / 2,
  ): void {
    const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, this.view.zoom * factor));
    const shift = 1 - zoom / this.view.zoom;
    this.view = { ...this.view, zoom };
    this.pan(shift * (x - this.canvas.clientWidth / 2), shift * (y - this.canvas.clientHeight / 2));
  }

  pan(dx: number, dy: number): void {
    const { scale } = this.camera();
    this.view = { ...this.view, x: this.view.x - dx / scale, y: this.view.y + dy / scale };
    clearTimeout(this.settling);
    this.settling = window.setTimeout(() => this.repaint(), SETTLE_MS);
    this.changed();
  }

  /** Centres the map on a city that is out of sight. */
  reveal(city: number): void {
    const { width, height } = this.camera();
    const [x, y] = this.pointOf(city);
    if (x < 0 || x > width || y < 0 || y > height) this.pan(width / 2 - x, height / 2 - y);
  }

  /** The nearest city that is within `reach` pixels of a point of the canvas. */
  cityNear(x: number, y: number, reach: number): number | null {
    const { scale, left, top } = this.camera();
    let nearest: number | null = null;
    let least = reach ** 2;
    for (let city = 0; city < this.data.x.length; city++) {
      const squared =
        (left + scale * this.data.x[city] - x) ** 2 + (top - scale * this.data.y[city] - y) ** 2;
      if (squared < least) [nearest, least] = [city, squared];
    }
    return nearest;
  }

  pointOf(city: number): [number, number] {
    const { scale, left, top } = this.camera();
    return [left + scale * this.data.x[city], top - scale * this.data.y[city]];
  }

  /** A single solution is pale where its thief has not been yet. */
  draw(thieves: readonly Thief[], inspected: number | null): void {
    const { width, height, scale, left, top } = this.camera();
    const context = freshContext(this.canvas, width, height);
    const painted = this.painter.camera;
    const zoom = scale / painted.scale;
    const [x, y] = [left - painted.left * zoom, top - painted.top * zoom];
    const place = (picture: HTMLCanvasElement): void =>
      context.drawImage(picture, x, y, painted.width * zoom, painted.height * zoom);
    const isPale = thieves.length > 0 && this.look.layers.length === 1;
    context.globalAlpha = isPale ? 0.25 : 1;
    place(this.whole);
    context.globalAlpha = 1;
    if (isPale) {
      this.paintTravelled(Math.floor(thieves[0].position));
      place(this.travelled);
    }
    if (this.painter.crowded) {
      Object.assign(context, { fillStyle: themeColour('muted'), textAlign: 'left' });
      context.fillText('Zoom in to see the cities', 20, height - 10);
    }
    this.drawEnds(context);
    const ring = ([atX, atY]: number[], radius: number, fillStyle: string): void => {
      Object.assign(context, { fillStyle, strokeStyle: themeColour('ink'), lineWidth: 2 });
      circle(context, atX, atY, radius);
      context.fill();
      context.stroke();
    };
    if (inspected !== null) ring(this.pointOf(inspected), 10, 'transparent');
    for (const { journey, position, colour } of thieves) {
      const [from, to] = [Math.floor, Math.ceil].map((round) => this.pointOf(journey.city[round(position)]));
      const between = from.map((at, axis) => at + (position % 1) * (to[axis] - at));
      ring(between, 6.5, colour);
    }
  }

  private camera(): Camera {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const fitting = Math.min(
      ...this.bounds.map(
        ([low, high], axis) => Math.max(1, [width, height][axis] - 2 * MAP_MARGIN) / (high - low),
      ),
    );
    const scale = this.view.zoom * (Number.isFinite(fitting) ? fitting : 1);
    return {
      scale,
      left: width / 2 - scale * this.view.x,
      top: height / 2 + scale * this.view.y,
      width,
      height,
    };
  }

  private paintTravelled(stop: number): void {
    if (stop === this.paintedTo) return;
    if (stop < this.paintedTo) {
      freshContext(this.travelled, this.painter.camera.width, this.painter.camera.height);
      this.paintedTo = 0;
    }
    this.painter.paintSegment(
      this.travelled.getContext('2d') as CanvasRenderingContext2D,
      this.paintedTo,
      stop,
    );
    this.paintedTo = stop;
  }

  /** A square at the start, and at the end of a path. An arrow follows each route's first edge that leads anywhere. */
  private drawEnds(context: CanvasRenderingContext2D): void {
    const { layers } = this.look;
    const { city, edges } = layers[0].journey;
    const [x, y] = this.pointOf(city[0]);
    const headings = layers.map(({ journey, colours }) => {
      const next = journey.city.findIndex((at) => String(this.pointOf(at)) !== String([x, y]));
      if (next < 0) return 0;
      const [toX, toY] = this.pointOf(journey.city[next]);
      const heading = Math.atan2(toY - y, toX - x);
      context.fillStyle = layers.length > 1 ? (colours[next - 1] ?? 'transparent') : themeColour('ink');
      arrowhead(context, x + 15 * Math.cos(heading), y + 15 * Math.sin(heading), heading, 7);
      return heading;
    });
    const square = (label: string, [atX, atY]: number[], labelShift: number): void => {
      context.strokeRect(atX - 5, atY - 5, 10, 10);
      context.fillRect(atX - 5, atY - 5, 10, 10);
      context.strokeText(label, atX, atY + labelShift);
      context.fillText(label, atX, atY + labelShift);
    };
    Object.assign(context, {
      fillStyle: themeColour('ink'),
      strokeStyle: themeColour('paper'),
      lineWidth: 4,
    });
    Object.assign(context, {
      font: 'bold 13px Helvetica, Arial, sans-serif',
      textAlign: 'center',
      lineJoin: 'round',
    });
    square('Start', [x, y], Math.sin(headings[0]) < -0.3 ? 22 : -13);
    if (city[edges] !== city[0]) square('End', this.pointOf(city[edges]), -13);
  }
}
