import { Distances } from '../../problem/distances.js';
import type { Instance } from '../../problem/instance.js';
import { type Cities, slowdown } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import type { Problem, Score } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import { encodePicked } from '../../store/encoding.js';
import { markup } from '../markup.js';
import { htmlPage } from '../page/shell.js';
import { counted } from '../wording.js';
import type { PageData } from './browser/journey.js';
import { shownNumber } from './browser/journey.js';
import { frontChart } from './front-chart.js';
import { VIEWER_STYLE } from './style.js';

const PROFILES = { load: 'Load', speed: 'Speed', objective: 'Objective so far (profit − rent)' };

/** A front's chart takes the room of one profile. */
const FRONT_PROFILES = { load: 'Load', objective: 'Profit so far' };

type Scored = Solution & Score;

export interface Shown {
  readonly instance: Instance;
  /** A valid one, or those of a front. */
  readonly solutions: readonly Solution[];
  /** One whose solutions have a tour. */
  readonly problem: Problem;
  /** Where the solution comes from, for the page's subtitle. */
  readonly origin: string;
}

/** One self-contained page that shows a solution, or a front from which the reader chooses one. */
export function viewerPage(shown: Shown): string {
  const { instance, problem, origin } = shown;
  const { hasPacking: hasItems, front } = problem;
  const scored = shown.solutions
    .map((solution): Scored => ({ ...solution, ...score(instance, solution, problem) }))
    .sort((a, b) => a.time - b.time);
  const allFacts = factsOf(shown, scored);
  const data = pageData(
    instance,
    problem,
    scored,
    allFacts.map((each) => each.map(([, value]) => value)),
  );
  const frontChoice = front
    ? `<h2>Profit against time: choose a point</h2>${frontChart(scored)}<input id="point" type="range" min="0" max="${scored.length - 1}" value="${data.first}" aria-label="Solution of the front">`
    : '';
  const subtitle = [
    origin,
    counted(instance.cities.count, 'city', 'cities'),
    ...(hasCoordinates(instance.cities)
      ? []
      : ['the instance has no coordinates, so its cities are put on a circle']),
  ];
  const facts = allFacts[data.first].map(([name, value]) => `<div><dt>${name}</dt><dd>${value}</dd></div>`);
  const options = [...(hasItems ? ['load', 'speed'] : []), 'distance'].map(
    (name) => `<option value="${name}">${name === 'distance' ? 'distance so far' : name}</option>`,
  );
  const cityKey = `<label><input type="checkbox" id="picked" checked><span class="dot picked"></span>items picked</label>
<label><input type="checkbox" id="left" checked><span class="dot"></span>all left</label>`;
  const profiles = Object.entries(front ? FRONT_PROFILES : PROFILES).map(
    ([id, title]) =>
      `<h2>${title}<output id="${id}-now"></output></h2><div class="chart"><canvas id="${id}" role="img" aria-label="${title} along the tour"></canvas></div>`,
  );
  const stops = instance.cities.count;
  const body = `<header><div><h1>${markup(instance.name)}</h1><p>${markup(subtitle.join(' · '))}</p></div><dl>${facts.join('')}</dl></header>
<main><div id="atlas"><div id="key">
<label>Edges by <select id="measure">${options.join('')}</select></label>
<span><span id="lowest"></span><span id="ramp"></span><span id="highest"></span></span>
${hasItems ? cityKey : ''}
<span id="zoom"><button id="closer" aria-label="Zoom in">+</button><button id="farther" aria-label="Zoom out">−</button><button id="fit">Fit</button></span>
</div><div class="chart"><canvas id="map" tabindex="0" role="img" aria-label="The tour on the map"></canvas></div></div>
${hasItems ? `<aside>${frontChoice}${profiles.join('\n')}<p>Distance along the tour</p></aside>` : ''}</main>
<footer><button id="play">Play</button><input id="slider" type="range" min="0" max="${stops}" value="${stops}" aria-label="Stop"><output id="where"></output></footer>
<div id="details" hidden></div>
<script type="application/json" id="data">${JSON.stringify(data)}</script>`;
  return htmlPage({
    title: `${instance.name} – thieflab`,
    style: VIEWER_STYLE,
    body,
    script: 'viewer',
  });
}

/** The header's figures for each solution. */
function factsOf({ instance, problem }: Shown, scored: readonly Scored[]): [string, string][][] {
  const { hasPacking, front } = problem;
  const ofFront = front?.objective(scored, front.termsOf(instance)).toFixed(6);
  return scored.map(({ objective, profit, weight, time, length, picked }, index) => {
    const tourLength: [string, string] = ['Tour length', shownNumber(length)];
    if (!hasPacking) return [tourLength];
    const exact = objective.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
    const count = picked.reduce((sum, flag) => sum + flag, 0);
    const values = ofFront
      ? {
          Hypervolume: ofFront,
          Solution: `${index + 1} of ${scored.length}`,
          Profit: shownNumber(profit),
          Time: shownNumber(time),
        }
      : {
          Objective: exact.replace('-', '−'),
          Profit: shownNumber(profit),
          Rent: shownNumber(instance.rentingRatio * time),
        };
    return [
      ...(Object.entries(values) as [string, string][]),
      tourLength,
      ['Load', `${shownNumber(weight)} of ${shownNumber(instance.capacity)}`],
      ['Items', `${shownNumber(count)} of ${shownNumber(instance.items.count)}`],
    ];
  });
}

/** `facts` has the texts of the header's figures for each solution. */
export function pageData(
  instance: Instance,
  problem: Problem,
  solutions: readonly Solution[],
  facts: readonly (readonly string[])[],
): PageData {
  const { cities, items, capacity, maxSpeed } = instance;
  const { hasPacking, front } = problem;
  const distances = new Distances(cities);
  const keys = solutions.map(({ tour }) => tour.join());
  const distinct = [...new Set(keys)];
  const [x, y] = mapCoordinates(cities);
  const ofItems = (values: Iterable<number>): number[] => (hasPacking ? [...values] : []);
  return {
    hasItems: hasPacking,
    capacity,
    maxSpeed,
    slowdown: slowdown(instance),
    // Time is an objective of its own on a front, and costs no rent.
    rentingRatio: front ? 0 : instance.rentingRatio,
    x: [...x],
    y: [...y],
    itemCity: ofItems(items.city),
    profit: ofItems(items.profit),
    weight: ofItems(items.weight),
    tours: distinct.map((key) => {
      const city = [...solutions[keys.indexOf(key)].tour];
      return { city, edge: city.map((at, stop) => distances.between(at, city[(stop + 1) % city.length])) };
    }),
    solutions: solutions.map(({ picked }, k) => ({
      tour: distinct.indexOf(keys[k]),
      picked: encodePicked(picked).toString('base64'),
      facts: facts[k],
    })),
    first: solutions.length >> 1,
  };
}

export function hasCoordinates({ metric, x, y }: Cities): boolean {
  return metric !== 'EXPLICIT' || x.some(Boolean) || y.some(Boolean);
}

function mapCoordinates(cities: Cities): [Float64Array, Float64Array] {
  // GEO gives the latitude first.
  if (hasCoordinates(cities)) return cities.metric === 'GEO' ? [cities.y, cities.x] : [cities.x, cities.y];
  const angles = cities.x.map((_, city) => (2 * Math.PI * city) / cities.count);
  return [angles.map(Math.sin), angles.map(Math.cos)];
}
