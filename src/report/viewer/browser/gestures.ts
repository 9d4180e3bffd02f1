import type { TourMap } from './tour-map.js';

const WHEEL_PIXELS_PER_DOUBLING = 350;
const PIXELS_PER_WHEEL_LINE = 30;
const KEY_STEP = 60;
/** In pixels: how far a pointer may slip during a click, and how far from a city it may be. */
const MOUSE = { slip: 4, reach: 14 };
const FINGER = { slip: 12, reach: 28 };

interface Listener {
  hover(city: number | null): void;
  /** Null for a click beside every city. */
  choose(city: number | null): void;
  /** Inspects the city that is this many stops further along the route. */
  step(stops: number): void;
}

/** The wheel, a pinch and + and − zoom. Dragging and the arrow keys pan. A tap, Enter, N and P inspect a city. */
export function listenToMap(map: TourMap, listener: Listener): void {
  const { canvas } = map;
  const held = new Map<number, { x: number; y: number }>();
  let dragged = 0;

  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE);
    map.zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), event.offsetX, event.offsetY);
  });
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    dragged = held.size > 1 ? Infinity : 0;
  });
  canvas.addEventListener('pointermove', ({ offsetX: x, offsetY: y, pointerId }) => {
    const from = held.get(pointerId);
    listener.hover(from ? null : map.cityNear(x, y, MOUSE.reach));
    if (!from) return;
    const other = [...held.values()].find((point) => point !== from);
    held.set(pointerId, { x, y });
    dragged += Math.hypot(x - from.x, y - from.y);
    if (other) {
      const spread = (point: { x: number; y: number }): number =>
        Math.hypot(point.x - other.x, point.y - other.y) || 1;
      map.zoom(spread({ x, y }) / spread(from), other.x, other.y);
    } else map.pan(x - from.x, y - from.y);
  });
  canvas.addEventListener('pointerup', (event) => {
    held.delete(event.pointerId);
    const { slip, reach } = event.pointerType === 'mouse' ? MOUSE : FINGER;
    if (dragged < slip) listener.choose(map.cityNear(event.offsetX, event.offsetY, reach));
  });
  canvas.addEventListener('pointercancel', (event) => held.delete(event.pointerId));
  canvas.addEventListener('pointerleave', () => listener.hover(null));

  const keys: Record<string, () => void> = {
    '+': () => map.zoom(2),
    '-': () => map.zoom(0.5),
    arrowleft: () => map.pan(KEY_STEP, 0),
    arrowright: () => map.pan(-KEY_STEP, 0),
    arrowup: () => map.pan(0, KEY_STEP),
    arrowdown: () => map.pan(0, -KEY_STEP),
    enter: () => listener.choose(map.cityNear(canvas.clientWidth / 2, canvas.clientHeight / 2, Infinity)),
    n: () => listener.step(1),
    p: () => listener.step(-1),
  };
  canvas.addEventListener('keydown', (event) => {
    const action = keys[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  });
}

/** Lets the reader choose a point of the front's chart: by a click near it, or with the slider below it. */
export function listenToFront(
  chart: HTMLElement,
  slider: HTMLInputElement,
  choose: (index: number) => void,
): void {
  const marks = [...chart.querySelectorAll('circle')];
  const mark = (index: number): void => {
    for (const [k, each] of marks.entries()) each.classList.toggle('chosen', k === index);
    slider.value = String(index);
  };
  const take = (index: number): void => {
    mark(index);
    choose(index);
  };
  chart.addEventListener('click', ({ clientX, clientY }) => {
    const distances = marks.map((each) => {
      const { x, y, width, height } = each.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    take(distances.indexOf(Math.min(...distances)));
  });
  slider.addEventListener('input', () => take(slider.valueAsNumber));
  mark(slider.valueAsNumber);
}
