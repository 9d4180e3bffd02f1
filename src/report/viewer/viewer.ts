import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem, ProblemInfo } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import type { RunSpec } from '../../store/run-spec.js';
import { markup } from '../markup.js';
import { htmlPage } from '../page/shell.js';
import { budgetText, capitalised, counted, withMinusSign } from '../wording.js';
import type { PageData } from './browser/journey.js';
import { shownNumber } from './browser/numbers.js';
import { compareSolutions, type Fact } from './comparison.js';
import { frontChart } from './front-chart.js';
import { hasCoordinates, pageData, type ViewedSolution } from './page-data.js';
import { VIEWER_STYLE } from './style.js';

const MAP_KEYS =
  'Arrow keys pan, + and − zoom. Enter inspects the city in the middle, N and P the next and the previous.';

/** The result of a run, or the content of a file. */
export interface ShownResult {
  /** As it is stored. Without it the solution is scored here. */
  readonly objective?: number;
  /** A valid one, or those of a front. */
  readonly solutions: readonly Solution[];
  /** Where it comes from, for the page's subtitle. */
  readonly origin: string;
}

export interface Shown extends ShownResult {
  readonly instance: Instance;
  readonly problem: Problem;
  /** A second result, to compare with the first. */
  readonly against?: ShownResult;
}

export function runOrigin({ setting, seed, budget }: Pick<RunSpec, 'setting' | 'seed' | 'budget'>): string {
  return `${setting.label}, seed ${seed}, ${budgetText(budget)}`;
}

/** Refuses what the viewer cannot show. */
export function checkViewable({ hasTour, hasFront, words }: ProblemInfo, isComparison: boolean): void {
  if (!hasTour) throw new InputError(`A solution of ${words.title} has no tour to show.`);
  if (hasFront && isComparison) throw new InputError('The viewer compares single solutions, and not fronts.');
}

/** One self-contained page that shows a solution, compares two, or lets the reader choose one of a front. */
export function viewerPage(shown: Shown): string {
  const { instance, problem, against } = shown;
  const { front } = problem;
  checkViewable(problem, against !== undefined);
  const solutions = [shown, ...(against ? [against] : [])].flatMap(({ solutions, objective }) =>
    solutions.map(
      (solution): ViewedSolution => ({
        ...solution,
        ...problem.score(instance, solution),
        ...(!front && objective !== undefined && { objective }),
      }),
    ),
  );
  if (solutions.some(({ tour }) => tour.length === 0))
    throw new InputError('The solution visits no city, so there is no tour to show.');
  if (front) solutions.sort((a, b) => a.time - b.time);
  const first = against ? 0 : solutions.length >> 1;
  const data = pageData(instance, problem, solutions, against ? [0, 1] : [first]);
  const facts = factsOf(shown, data, solutions);
  const texts = facts.map((list) =>
    list.map(
      ({ value, limit, format }) => format(value) + (limit === undefined ? '' : ` of ${format(limit)}`),
    ),
  );
  const comparison = against && compareSolutions(problem, data, solutions, facts);
  const figures = facts[first].map(
    ({ name }, k) => `<div><dt>${markup(name)}</dt><dd>${texts[first][k]}</dd></div>`,
  );
  const aside = [
    comparison?.facts,
    front &&
      `<h2>Profit against time: choose a point</h2>${frontChart(solutions)}<input id="point" type="range" min="0" max="${solutions.length - 1}" value="${first}" aria-label="Solution of the front">`,
    profiles(data, Boolean(front || against)),
    comparison?.items,
  ].join('');
  const stops = data.routes[data.solutions[first].route].edge.length;
  const json = JSON.stringify({
    ...data,
    solutions: data.solutions.map((each, k) => ({ ...each, facts: texts[k] })),
  });
  const body = `<div id="stage"><header><div><h1>${markup(instance.name)}</h1><p>${subtitle(shown)}</p></div>${comparison?.answer ?? `<dl>${figures.join('')}</dl>`}</header>
<main>${mapKey(data)}<div class="chart"><canvas id="map" tabindex="0" role="application" aria-label="The map. ${MAP_KEYS}"></canvas>
<p id="keys">${MAP_KEYS}</p><div id="details" role="status" hidden></div></div></main>
<footer><button id="play">Play</button><input id="slider" type="range" min="0" max="${stops}" value="${stops}" aria-label="Stop"><span id="where"></span></footer></div>
${aside && `<aside${against ? ' class="comparison"' : ''}>${aside}</aside>`}
<script type="application/json" id="data">${json}</script>`;
  return htmlPage({ title: `${instance.name} – thieflab`, style: VIEWER_STYLE, body, script: 'viewer' });
}

function subtitle({ instance: { cities }, origin, against }: Shown): string {
  const origins = against
    ? [origin, against.origin].map(
        (text, side) => `<b class="side-${side}">${'AB'[side]}</b> ${markup(text)}`,
      )
    : [markup(origin)];
  const circle = hasCoordinates(cities)
    ? []
    : ['the instance has no coordinates, so its cities are put on a circle'];
  return [...origins, counted(cities.count, 'city', 'cities'), ...circle].join(' · ');
}

/** The same list of figures for each solution. It has none that the problem lacks. */
function factsOf(
  { instance, problem, against }: Shown,
  { rent }: PageData,
  solutions: readonly ViewedSolution[],
): Fact[][] {
  const { hasPacking, front, words } = problem;
  const ofFront = front?.objective(solutions, front.termsOf(instance));
  const largest = Math.max(...solutions.map(({ objective }) => Math.abs(ofFront ?? objective)));
  const isWhole = rent === 0 && solutions.every(({ objective }) => Number.isInteger(ofFront ?? objective));
  // A comparison's table has no room for the decimals of a large lead.
  const isLargeLead =
    against && largest >= 1e5 && Math.abs(solutions[0].objective - solutions[1].objective) >= 100;
  const decimals = isWhole || isLargeLead ? 0 : largest < 10 ? 6 : 2;
  const exact = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: 'negative',
  });
  const format = (value: number): string => withMinusSign(exact.format(value));
  const [hasProfit, hasTime, hasLength] = (['profit', 'time', 'length'] as const).map((figure) =>
    solutions.some((solution) => solution[figure] !== 0),
  );
  return solutions.map(({ objective, profit, weight, time, length, picked, tour }, index) => {
    const count = picked.reduce((sum, flag) => sum + flag, 0);
    const others: (false | [name: string, value: number, limit?: number])[] = [
      front !== undefined && ['Solution', index + 1, solutions.length],
      (hasProfit || rent > 0) && ['Profit', profit],
      rent > 0 && ['Rent', rent * time],
      hasPacking && hasTime && ['Travel time', time, instance.maxTime],
      hasLength && ['Tour length', length],
      solutions.some((each) => each.tour.length < instance.cities.count) && [
        'Cities',
        tour.length,
        instance.cities.count,
      ],
      hasPacking && ['Load', weight, instance.capacity],
      hasPacking && ['Items', count, instance.items.count],
    ];
    const name = capitalised(words.objective);
    return [
      { name, value: ofFront ?? objective, format },
      ...others
        .filter((fact) => fact !== false)
        .filter(([other]) => other !== name)
        .map(([other, value, limit]) => ({ name: other, value, limit, format: shownNumber })),
    ];
  });
}

/** The controls above the map, with the meaning of its colours. */
function mapKey({ quantities, shown, x }: PageData): string {
  const hasItems = quantities.includes('load');
  const measures = (['load', 'speed', 'distance'] as const)
    .filter((measure) => quantities.includes(measure))
    .map((measure) => `<option>${measure}</option>`);
  const cities = `<label><input type="checkbox" id="picked" checked><span class="dot picked"></span>items picked</label>
<label><input type="checkbox" id="left" checked><span class="dot"></span>all left</label>`;
  const differences = `<label>Show <select id="side"><option value="">differences</option><option value="0">A</option><option value="1">B</option></select></label>
<div id="differences"><span><i class="edge"></i>both</span><span><i class="edge reversed"></i>opposite ways</span><span><i class="edge side-0"></i>only A</span><span><i class="edge side-1"></i>only B</span>
${hasItems ? '<span><i class="dot side-0"></i><i class="dot side-1"></i>items that differ</span>' : ''}</div>`;
  return `<div id="key">${shown.length > 1 ? differences : ''}
<div id="colours"><label>Edges by <select id="measure">${measures.join('')}</select></label>
<span><span id="lowest"></span><span id="ramp"></span><span id="highest"></span></span>${hasItems ? cities : ''}</div>
<span id="tools"><input id="city" type="number" min="1" max="${x.length}" placeholder="City" aria-label="Inspect the city with this number">
<button id="closer" aria-label="Zoom in">+</button><button id="farther" aria-label="Zoom out">−</button><button id="fit">Fit</button></span></div>`;
}

/** The charts along the route. Where the side panel has more to show, the speed's is left out: it mirrors the load's. */
function profiles({ quantities, rent, shown }: PageData, isCrowded: boolean): string {
  const titles = {
    load: 'Load',
    speed: 'Speed',
    gain: rent > 0 ? 'Profit − rent so far' : 'Profit so far',
  };
  const values = shown.map((_, side) => `<span${shown.length > 1 ? ` class="side-${side}"` : ''}></span>`);
  const charts = (['load', 'speed', 'gain'] as const)
    .filter((id) => quantities.includes(id) && !(isCrowded && id === 'speed'))
    .map(
      (id) =>
        `<h2>${titles[id]}<span id="${id}-now">${values.join('')}</span></h2><div class="chart"><canvas id="${id}" role="img" aria-label="${titles[id]} along the tour"></canvas></div>`,
    );
  return charts.length > 0 ? `${charts.join('\n')}<p>Distance along the tour</p>` : '';
}
