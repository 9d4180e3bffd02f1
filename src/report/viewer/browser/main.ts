import { colourBy, type Measure, SHADES } from './colouring.js';
import { showDetails } from './details.js';
import { steer } from './gestures.js';
import type { Look } from './painter.js';
import { Profile, type Quantity } from './profile.js';
import { positionOf, shownNumber, travel, valueAt } from './route.js';
import { TourMap } from './tour-map.js';

const PLAY_SECONDS = 20;

function part<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

const journey = travel(JSON.parse(part('route').textContent ?? ''));
const { route, stops } = journey;
const state = {
  position: stops,
  hovered: null as number | null,
  playedAt: null as number | null,
  queued: false,
};

const mapCanvas = part<HTMLCanvasElement>('map');
const tourMap = new TourMap(mapCanvas, journey, chosenLook(), redraw);
const quantities: Quantity[] = route.hasItems ? ['load', 'speed', 'objective'] : [];
const profiles = quantities.map(
  (quantity) => new Profile(part<HTMLCanvasElement>(quantity), journey, quantity),
);

function chosenLook(): Look {
  const { shade, lowest, highest } = colourBy(journey, part('measure').value as Measure);
  part('lowest').textContent = lowest;
  part('highest').textContent = highest;
  return { shade, showPicked: part('picked')?.checked, showLeft: part('left')?.checked };
}

function redraw(): void {
  if (!state.queued) requestAnimationFrame(frame);
  state.queued = true;
}

/** Playing follows the thief's own clock, so a heavy load is seen to slow the journey. */
function frame(now: number): void {
  state.queued = false;
  if (state.playedAt !== null) {
    const passed = (Math.max(0, now - state.playedAt) / 1000 / PLAY_SECONDS) * journey.time[stops];
    state.position = positionOf(journey.time, valueAt(journey.time, state.position) + passed);
    state.playedAt = state.position < stops ? now : null;
    redraw();
  }
  const { position, hovered } = state;
  const stop = Math.floor(position);
  tourMap.draw(position, hovered);
  for (const profile of profiles) {
    profile.draw(hovered ?? position);
    part(`${profile.quantity}-now`).textContent = shownNumber(profile.at(hovered ?? position));
  }
  part('slider').value = String(stop);
  part('play').textContent = state.playedAt === null ? 'Play' : 'Pause';
  const where = stop < stops ? `Stop ${stop + 1} of ${stops}: city ${route.city[stop]}` : 'Back at city 1';
  part('where').textContent =
    `${where} · distance ${shownNumber(Math.round(valueAt(journey.distance, position)))}`;
}

function goTo(position: number): void {
  Object.assign(state, { position, playedAt: null });
  redraw();
}

function hover(stop: number | null, pointer: PointerEvent): void {
  part('details').hidden = stop === null;
  if (stop !== null) showDetails(part('details'), journey, stop, pointer);
  if (stop !== state.hovered) redraw();
  state.hovered = stop;
}

part('ramp').style.background = `linear-gradient(to right, ${SHADES.join(', ')})`;
part('key').addEventListener('change', () => tourMap.restyle(chosenLook()));
part('slider').addEventListener('input', () => goTo(part('slider').valueAsNumber));
part('play').addEventListener('click', () => {
  const wasPlaying = state.playedAt !== null;
  goTo(state.position < stops ? state.position : 0);
  if (!wasPlaying) state.playedAt = performance.now();
});
part('fit').addEventListener('click', () => tourMap.fit());
for (const [id, factor] of Object.entries({ closer: 2, farther: 0.5 })) {
  part(id).addEventListener('click', () =>
    tourMap.move(factor, mapCanvas.clientWidth / 2, mapCanvas.clientHeight / 2),
  );
}
steer(mapCanvas, tourMap, { hover, click: goTo });
for (const profile of profiles) {
  const stopAt = (event: MouseEvent): number =>
    Math.min(stops - 1, Math.round(profile.positionAt(event.offsetX)));
  profile.canvas.addEventListener('pointermove', (event) => hover(stopAt(event), event));
  profile.canvas.addEventListener('pointerleave', (event) => hover(null, event));
  profile.canvas.addEventListener('click', (event) => goTo(stopAt(event)));
}
addEventListener('resize', () => {
  for (const profile of profiles) profile.repaint();
  tourMap.fit();
});
