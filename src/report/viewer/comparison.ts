import { type ProblemInfo, scoreSign } from '../../problem/problem.js';
import { markup } from '../markup.js';
import { counted, listed } from '../wording.js';
import { type Journey, journeyOf, type PageData, sharedEdges } from './browser/journey.js';
import { shownNumber } from './browser/numbers.js';
import { agree, type ViewedSolution } from './page-data.js';

const MAX_LISTED_ITEMS = 200;

/** A number about a solution, as the header and the comparison's table show it. */
export interface Fact {
  readonly name: string;
  readonly value: number;
  /** The most that the value can be. */
  readonly limit?: number;
  readonly format: (value: number) => string;
}

/** The markup that sets solution A against solution B. */
export interface Comparison {
  /** Which is better, and why. */
  readonly answer: string;
  readonly facts: string;
  readonly items: string;
}

/** `facts` has the same list for both solutions, with the objective first. */
export function compareSolutions(
  problem: ProblemInfo,
  data: PageData,
  solutions: readonly ViewedSolution[],
  facts: readonly (readonly Fact[])[],
): Comparison {
  const journeys = [journeyOf(data, 0), journeyOf(data, 1)];
  const only = journeys.map(({ picked }, side) =>
    [...picked.keys()].filter((item) => picked[item] > journeys[1 - side].picked[item]),
  );
  const differences = [routeSentence(journeys), ...(problem.hasPacking ? [itemSentence(only)] : [])];
  const lead = leadSentences(problem, data, solutions, facts[0][0].format);
  return {
    answer: `<p id="answer"><b>${markup(lead[0])}</b> ${markup([...lead.slice(1), ...differences].join(' '))}</p>`,
    facts: factTable(facts),
    items: itemTable(data, journeys, only),
  };
}

/** Where the objective is profit less rent, the lead is the sum of three parts, which are named from the largest. */
function leadSentences(
  problem: ProblemInfo,
  { rent, maxSpeed }: PageData,
  [a, b]: readonly ViewedSolution[],
  format: Fact['format'],
): string[] {
  if (agree(a.objective, b.objective)) return [`Both have the same ${problem.words.objective}.`];
  const [name, winner, loser] =
    scoreSign(problem) * (a.objective - b.objective) > 0 ? (['A', a, b] as const) : (['B', b, a] as const);
  const opening = `${name} is better by ${format(Math.abs(a.objective - b.objective))}.`;
  if (rent === 0) return [opening];
  const timeForLength = (loser.length - winner.length) / maxSpeed;
  const parts = [
    { gain: winner.profit - loser.profit, causes: ['more profit', 'less profit'] },
    { gain: rent * timeForLength, causes: ['a shorter tour', 'a longer tour'] },
    {
      gain: rent * (loser.time - winner.time - timeForLength),
      causes: ['being slowed less by its load', 'being slowed more by its load'],
    },
  ]
    .filter(({ gain }) => format(Math.abs(gain)) !== format(0))
    .sort((first, second) => Math.abs(second.gain) - Math.abs(first.gain));
  const clauses = ['gains', 'loses'].flatMap((verb, k) => {
    const own = parts.filter(({ gain }) => gain > 0 === (k === 0));
    const amounts = own.map(({ gain, causes }) => `${format(Math.abs(gain))} by ${causes[k]}`);
    return own.length > 0 ? [`${verb} ${listed(amounts)}`] : [];
  });
  return clauses.length > 0 ? [opening, `It ${clauses.join(', and ')}.`] : [opening];
}

function routeSentence([a, b]: readonly Journey[]): string {
  const shared = sharedEdges(a, b).filter((direction) => direction !== 0);
  const reversed = shared.filter((direction) => direction < 0).length;
  if (shared.length === a.edges && shared.length === b.edges)
    return `The tour is the same${reversed > 0 ? ', in the opposite direction' : ''}.`;
  const opposite = reversed > 0 ? `, ${shownNumber(reversed)} of them in the opposite direction` : '';
  return `B has ${shownNumber(shared.length)} of A's ${counted(a.edges, 'edge')}${opposite}.`;
}

function itemSentence([onlyA, onlyB]: readonly number[][]): string {
  return onlyA.length + onlyB.length === 0
    ? 'Both pick the same items.'
    : `A picks ${counted(onlyA.length, 'item')} that B leaves, and B picks ${shownNumber(onlyB.length)} that A leaves.`;
}

function factTable([ofA, ofB]: readonly (readonly Fact[])[]): string {
  const rows = ofA.map(({ name, value, format }, k) => {
    const change = format(ofB[k].value - value);
    const sign = ofB[k].value > value && change !== format(0) ? '+' : '';
    return `<tr><th scope="row">${markup(name)}</th><td>${format(value)}</td><td>${format(ofB[k].value)}</td><td>${sign}${change}</td></tr>`;
  });
  return `<table id="facts"><tr><td></td><th class="side-0">A</th><th class="side-1">B</th><th>B − A</th></tr>${rows.join('')}</table>`;
}

/** The items that only one solution picks, the most profitable first. */
function itemTable(
  { itemCity, profit, weight }: PageData,
  journeys: readonly Journey[],
  only: readonly number[][],
): string {
  const items = only.flat().sort((a, b) => profit[b] - profit[a]);
  if (items.length === 0) return '';
  const rows = items.slice(0, MAX_LISTED_ITEMS).map((item) => {
    const side = journeys[0].picked[item] ? 0 : 1;
    const { distance, edges, stopAt } = journeys[side];
    const city = itemCity[item];
    const numbers = [profit[item], weight[item], distance[edges] - distance[stopAt[city]]].map(shownNumber);
    return `<tr><th scope="row" class="side-${side}">${'AB'[side]}</th><td>${item + 1}</td><td><button data-city="${city}">${city + 1}</button></td><td>${numbers.join('</td><td>')}</td></tr>`;
  });
  const headings = ['By', 'Item', 'City', 'Profit', 'Weight', 'Carried for'].map(
    (text) => `<th>${text}</th>`,
  );
  const rest = items.length - rows.length;
  return `<h2>Items that only one picks</h2><table id="items"><tr>${headings.join('')}</tr>${rows.join('\n')}</table>${rest > 0 ? `<p>and ${counted(rest, 'item')} of less profit</p>` : ''}`;
}
