import type { TourMap } from './tour-map.js';

const WHEEL_PIXELS_PER_DOUBLING = 350;
const PIXELS_PER_WHEEL_LINE = 30;
const CLICK_REACH = 4;
const KEY_STEP = 60;

interface Pointing {
  hover(stop: number | null, event: PointerEvent): void;
  click(stop: number): void;
}

/** The wheel, a pinch and + and − zoom. Dragging and the arrow keys pan. */
export function steer(canvas: HTMLCanvasElement, map: TourMap, pointing: Pointing): void {
  const held = new Map<number, { x: number; y: number }>();
  let dragged = 0;

  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE);
    map.move(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), event.offsetX, event.offsetY);
  });
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    dragged = 0;
  });
  canvas.addEventListener('pointermove', (event) => {
    const { offsetX: x, offsetY: y, pointerId } = event;
    const from = held.get(pointerId);
    pointing.hover(from ? null : map.stopNear(x, y), event);
    if (!from) return;
    const other = [...held.values()].find((point) => point !== from);
    held.set(pointerId, { x, y });
    dragged += Math.hypot(x - from.x, y - from.y);
    if (other) {
      const spread = (point: { x: number; y: number }): number =>
        Math.hypot(point.x - other.x, point.y - other.y) || 1;
      map.move(spread({ x, y }) / spread(from), other.x, other.y);
    } else map.move(1, x, y, x - from.x, y - from.y);
  });
  canvas.addEventListener('pointerup', (event) => {
    held.delete(event.pointerId);
    const stop = dragged < CLICK_REACH ? map.stopNear(event.offsetX, event.offsetY) : null;
    if (stop !== null) pointing.click(stop);
  });
  canvas.addEventListener('pointercancel', (event) => held.delete(event.pointerId));
  canvas.addEventListener('pointerleave', (event) => pointing.hover(null, event));
  canvas.addEventListener('keydown', (event) => {
    const moves: Record<string, number[]> = {
      '+': [2, 0, 0],
      '-': [0.5, 0, 0],
      ArrowLeft: [1, KEY_STEP, 0],
      ArrowRight: [1, -KEY_STEP, 0],
      ArrowUp: [1, 0, KEY_STEP],
      ArrowDown: [1, 0, -KEY_STEP],
    };
    if (!Object.hasOwn(moves, event.key) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [factor, dx, dy] = moves[event.key];
    map.move(factor, canvas.clientWidth / 2, canvas.clientHeight / 2, dx, dy);
  });
}

/** Lets the reader choose a point of the front's chart: by a click near it, or with the slider below it. */
export function offerFront(chart: Element, slider: HTMLInputElement, choose: (index: number) => void): void {
  const marks = [...chart.querySelectorAll('circle')];
  const mark = (index: number): void => {
    for (const [k, each] of marks.entries()) each.classList.toggle('chosen', k === index);
    slider.value = String(index);
  };
  const take = (index: number): void => {
    mark(index);
    choose(index);
  };
  chart.addEventListener('click', (event) => {
    const { clientX, clientY } = event as MouseEvent;
    const distances = marks.map((each) => {
      const { x, y, width, height } = each.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    take(distances.indexOf(Math.min(...distances)));
  });
  slider.addEventListener('input', () => take(slider.valueAsNumber));
  mark(slider.valueAsNumber);
}
