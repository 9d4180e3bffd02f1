import { showDetails } from './details.js';
import { offerFront, steer } from './gestures.js';
import { type PageData, packedTour, positionOf, shownNumber, statesAlong, valueAt } from './journey.js';
import type { Look } from './painter.js';
import { colourBy, type Measure, SHADES } from './painter.js';
import { Profile, type Quantity } from './profile.js';
import { TourMap } from './tour-map.js';

const PLAY_SECONDS = 20;

function part<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

const data: PageData = JSON.parse(part('data').textContent ?? '');
let states = statesAlong(packedTour(data, data.first));
const { stops } = states;
const view = {
  position: stops,
  hovered: null as number | null,
  playedAt: null as number | null,
  queued: false,
};

const mapCanvas = part<HTMLCanvasElement>('map');
const tourMap = new TourMap(mapCanvas, states, chosenLook(), redraw);
const quantities: Quantity[] = ['load', 'speed', 'objective'];
let profiles = makeProfiles();

function makeProfiles(): Profile[] {
  return quantities
    .filter((quantity) => part(quantity))
    .map((quantity) => new Profile(part<HTMLCanvasElement>(quantity), states, quantity));
}

function showSolution(index: number): void {
  states = statesAlong(packedTour(data, index));
  profiles = makeProfiles();
  for (const [k, figure] of document.querySelectorAll('dd').entries())
    figure.textContent = data.solutions[index].facts[k];
  tourMap.show(states, chosenLook());
}

function chosenLook(): Look {
  const { shade, lowest, highest } = colourBy(states, part('measure').value as Measure);
  part('lowest').textContent = lowest;
  part('highest').textContent = highest;
  return { shade, showPicked: part('picked')?.checked, showLeft: part('left')?.checked };
}

function redraw(): void {
  if (!view.queued) requestAnimationFrame(frame);
  view.queued = true;
}

/** Playing follows the thief's own clock, so a heavy load is seen to slow him down. */
function frame(now: number): void {
  view.queued = false;
  if (view.playedAt !== null) {
    const passed = (Math.max(0, now - view.playedAt) / 1000 / PLAY_SECONDS) * states.time[stops];
    view.position = positionOf(states.time, valueAt(states.time, view.position) + passed);
    view.playedAt = view.position < stops ? now : null;
    redraw();
  }
  const { position, hovered } = view;
  const stop = Math.floor(position);
  tourMap.draw(position, hovered);
  for (const profile of profiles) {
    profile.draw(hovered ?? position);
    part(`${profile.quantity}-now`).textContent = shownNumber(profile.at(hovered ?? position));
  }
  part('slider').value = String(stop);
  part('play').textContent = view.playedAt === null ? 'Play' : 'Pause';
  const where =
    stop < stops ? `Stop ${stop + 1} of ${stops}: city ${states.tour.city[stop]}` : 'Back at city 1';
  part('where').textContent =
    `${where} · distance ${shownNumber(Math.round(valueAt(states.distance, position)))}`;
}

function goTo(position: number): void {
  Object.assign(view, { position, playedAt: null });
  redraw();
}

function hover(stop: number | null, pointer: PointerEvent): void {
  part('details').hidden = stop === null;
  if (stop !== null) showDetails(part('details'), states, stop, pointer);
  if (stop !== view.hovered) redraw();
  view.hovered = stop;
}

part('ramp').style.background = `linear-gradient(to right, ${SHADES.join(', ')})`;
part('key').addEventListener('change', () => tourMap.show(states, chosenLook()));
part('slider').addEventListener('input', () => goTo(part('slider').valueAsNumber));
part('play').addEventListener('click', () => {
  const wasPlaying = view.playedAt !== null;
  goTo(view.position < stops ? view.position : 0);
  if (!wasPlaying) view.playedAt = performance.now();
});
part('fit').addEventListener('click', () => tourMap.fit());
for (const [id, factor] of Object.entries({ closer: 2, farther: 0.5 })) {
  part(id).addEventListener('click', () =>
    tourMap.move(factor, mapCanvas.clientWidth / 2, mapCanvas.clientHeight / 2),
  );
}
steer(mapCanvas, tourMap, { hover, click: goTo });
if (part('front')) offerFront(part('front'), part('point'), showSolution);
for (const [k, { canvas }] of profiles.entries()) {
  const stopAt = (event: MouseEvent): number =>
    Math.min(stops - 1, Math.round(profiles[k].positionAt(event.offsetX)));
  canvas.addEventListener('pointermove', (event) => hover(stopAt(event), event));
  canvas.addEventListener('pointerleave', (event) => hover(null, event));
  canvas.addEventListener('click', (event) => goTo(stopAt(event)));
}
addEventListener('resize', () => {
  for (const profile of profiles) profile.repaint();
  tourMap.fit();
});
