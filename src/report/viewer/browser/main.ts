import { fillDetails, placeDetails } from './details.js';
import { listenToFront, listenToMap } from './gestures.js';
import {
  interpolate,
  itemsOfCities,
  type Journey,
  journeyOf,
  lastPositionUpTo,
  type PageData,
} from './journey.js';
import {
  colourRamp,
  DARK_THEME,
  differenceLook,
  type MapStyle,
  SIDE_COLOURS,
  solutionLook,
  themeColour,
} from './look.js';
import { shownNumber } from './numbers.js';
import { Profile } from './profile.js';
import { TourMap } from './tour-map.js';

const PLAY_SECONDS = 20;
const THIEF_COLOUR = '#f0e442';

function byId<T extends HTMLElement = HTMLInputElement>(id: string): T {
  return document.getElementById(id) as T;
}

const data: PageData = JSON.parse(byId('data').textContent ?? '');
const itemsIn = itemsOfCities(data);
let journeys = data.shown.map((solution) => journeyOf(data, solution));
let profiles: Profile[] = [];
const view = {
  /** Along the followed journey. */
  position: journeys[0].edges,
  playedAt: null as number | null,
  /** The city under the mouse, and the one that was chosen by a tap, a click or a key. */
  hovered: null as number | null,
  chosen: null as number | null,
  isFrameRequested: false,
};
const map = new TourMap(byId<HTMLCanvasElement>('map'), data, chosenLook(), redraw);

function showsDifferences(): boolean {
  return byId('side')?.value === '';
}

/** The journey that the slider moves along. In a comparison, the other thief is where he would be at the same time. */
function followed(): Journey {
  return journeys[Number(byId('side')?.value ?? 0)];
}

/** Reads the controls above the map, and brings its key up to date. */
function chosenLook(): MapStyle {
  byId('colours').hidden = showsDifferences();
  if (byId('differences')) byId('differences').hidden = !showsDifferences();
  if (showsDifferences()) return differenceLook(journeys, itemsIn);
  const journey = followed();
  const measure = byId('measure').value as 'load' | 'speed' | 'distance';
  const ends = [
    measure === 'speed' ? data.maxSpeed : 0,
    ...journeys.map((each) => each[measure][each.edges]),
  ];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  byId('lowest').textContent = shownNumber(low);
  byId('highest').textContent = shownNumber(high);
  byId('ramp').style.background = `linear-gradient(to right, ${colourRamp()})`;
  const [showPicked, showLeft] = ['picked', 'left'].map((id) => byId(id)?.checked);
  return solutionLook(journey, itemsIn, { series: journey[measure], low, high, showPicked, showLeft });
}

/** Draws anew, after a change of the solution, the style, the theme or the size of the window. */
function repaint(): void {
  const { edges } = followed();
  if (view.position >= Math.min(edges, Number(byId('slider').max))) view.position = edges;
  byId('slider').max = String(edges);
  const canvases = document.querySelectorAll<HTMLCanvasElement>('aside canvas');
  profiles = [...canvases].map((canvas) => new Profile(canvas, data, journeys));
  map.repaint(chosenLook());
}

function redraw(): void {
  if (!view.isFrameRequested) requestAnimationFrame(frame);
  view.isFrameRequested = true;
}

/** Playing follows the thief's own clock, so a heavy load is seen to slow him down. */
function frame(now: number): void {
  view.isFrameRequested = false;
  const journey = followed();
  const { time, edges } = journey;
  if (view.playedAt !== null) {
    const passed = (Math.max(0, now - view.playedAt) / 1000 / PLAY_SECONDS) * time[edges];
    view.position = lastPositionUpTo(time, interpolate(time, view.position) + passed);
    view.playedAt = view.position < edges ? now : null;
    redraw();
  }
  const { position } = view;
  const inspected = view.hovered ?? view.chosen;
  const thieves = journeys.map((each, side) => ({
    journey: each,
    position:
      each === journey
        ? position
        : lastPositionUpTo(each.time, position < edges ? interpolate(time, position) : Infinity),
    colour: journeys.length > 1 ? themeColour(SIDE_COLOURS[side]) : THIEF_COLOUR,
  }));
  const onMap = thieves.filter(
    (thief) => position < edges && (showsDifferences() || thief.journey === journey),
  );
  map.draw(onMap, inspected);
  if (inspected !== null) placeDetails(byId('details'), map.pointOf(inspected), map.canvas);
  const cursors = thieves.map((thief) =>
    inspected === null ? thief.position : thief.journey.stopAt[inspected],
  );
  for (const profile of profiles) {
    profile.draw(cursors);
    for (const [side, output] of [...byId(`${profile.canvas.id}-now`).children].entries())
      output.textContent = cursors[side] < 0 ? '–' : shownNumber(profile.at(journeys[side], cursors[side]));
  }
  byId('slider').value = String(Math.floor(position));
  byId('play').textContent = view.playedAt === null ? 'Play' : 'Pause';
  byId('where').textContent = whereabouts(journey, position);
}

function whereabouts(journey: Journey, position: number): string {
  const { city, edges } = journey;
  const stop = Math.floor(position);
  const returns = city[edges] === city[0];
  const place =
    returns && stop === edges
      ? `Back at city ${city[0] + 1}`
      : `Stop ${stop + 1} of ${returns ? edges : edges + 1}: city ${city[stop] + 1}`;
  const travelled = data.quantities
    .filter((quantity) => quantity === 'distance' || quantity === 'time')
    .map((quantity) => ` · ${quantity} ${shownNumber(Math.round(interpolate(journey[quantity], position)))}`);
  return (journeys.length > 1 ? `${'AB'[journeys.indexOf(journey)]} · ` : '') + place + travelled.join('');
}

function inspect(change: Partial<Pick<typeof view, 'hovered' | 'chosen'>>): void {
  Object.assign(view, change);
  const city = view.hovered ?? view.chosen;
  byId('details').hidden = city === null;
  byId('details').classList.toggle('chosen', city === view.chosen);
  if (city !== null) fillDetails(byId('details'), data, itemsIn, journeys, city);
  redraw();
}

function hover(city: number | null): void {
  if (city !== view.hovered) inspect({ hovered: city });
}

/** Keeps a city's details open, and takes the thief there. */
function choose(city: number | null): void {
  inspect({ hovered: null, chosen: city });
  if (city === null) return;
  map.reveal(city);
  if (followed().stopAt[city] >= 0)
    Object.assign(view, { position: followed().stopAt[city], playedAt: null });
}

function step(stops: number): void {
  const { city, edges } = followed();
  const count = city[edges] === city[0] ? edges : edges + 1;
  choose(city[(Math.floor(view.position) + stops + count) % count]);
}

listenToMap(map, { hover, choose, step });
addEventListener('keydown', ({ key }) => key === 'Escape' && choose(null));
byId('key').addEventListener('change', ({ target }) => target !== byId('city') && repaint());
byId('city').addEventListener('input', () => {
  const { value, validity } = byId('city');
  choose(value && validity.valid ? Number(value) - 1 : null);
});
byId('closer').addEventListener('click', () => map.zoom(2));
byId('farther').addEventListener('click', () => map.zoom(0.5));
byId('fit').addEventListener('click', () => map.fit());
byId('slider').addEventListener('input', () => {
  const position = byId('slider').valueAsNumber;
  // Under the keyboard the slider inspects each stop. Under a pointer the details would cover the journey.
  choose(byId('slider').matches(':focus-visible') ? followed().city[position] : null);
  Object.assign(view, { position, playedAt: null });
});
byId('play').addEventListener('click', () => {
  choose(null);
  view.playedAt = view.playedAt === null ? performance.now() : null;
  if (view.position >= followed().edges) view.position = 0;
});
for (const button of document.querySelectorAll<HTMLElement>('[data-city]')) {
  button.addEventListener('click', () => {
    choose(Number(button.dataset.city));
    map.canvas.scrollIntoView({ block: 'nearest' });
  });
}
for (const [k, canvas] of document.querySelectorAll<HTMLElement>('aside canvas').entries()) {
  const cityAt = ({ offsetX }: MouseEvent): number =>
    followed().city[profiles[k].stopAt(followed(), offsetX)];
  canvas.addEventListener('pointermove', (event) => hover(cityAt(event)));
  canvas.addEventListener('pointerleave', () => hover(null));
  canvas.addEventListener('click', (event) => choose(cityAt(event)));
}
if (byId('front')) {
  listenToFront(byId('front'), byId('point'), (solution) => {
    journeys = [journeyOf(data, solution)];
    for (const [k, figure] of document.querySelectorAll('dd').entries())
      figure.textContent = data.solutions[solution].facts[k];
    inspect({});
    repaint();
  });
}
DARK_THEME.addEventListener('change', repaint);
new ResizeObserver(repaint).observe(map.canvas);
