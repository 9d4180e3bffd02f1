import { mean } from 'simple-statistics';
import { budgetText, capitalised, counted } from '../../wording.js';
import type { Analysis, Round } from '../analysis.js';
import type { Sample } from '../samples.js';
import { tuningVerdict } from '../tunings.js';
import { caveatsOf } from './caveats.js';
import { type Contest, contestOf } from './contest.js';
import { NO_WINNER, noWinnerClauses } from './no-winner.js';
import { Phrases, share } from './phrases.js';
import { winnerClauses } from './winner.js';

/** The answer that opens a report, for one budget. */
export interface Verdict {
  /** The winning setting, or null where the data shows none. */
  readonly best: number | null;
  readonly text: string;
}

/** The first clause may begin with a label, and the others begin with a word of ours in lower case. */
interface Finding {
  readonly best: number | null;
  readonly clauses: readonly string[];
}

const known = new WeakMap<Round, Verdict>();

/** One paragraph for each budget. */
export function verdictTexts(analysis: Analysis): string[] {
  return analysis.rounds.map((round) => verdictOf(analysis, round).text);
}

export function verdictOf(analysis: Analysis, round: Round): Verdict {
  const verdict = known.get(round) ?? decide(analysis, round);
  known.set(round, verdict);
  return verdict;
}

function decide(analysis: Analysis, round: Round): Verdict {
  const { timeLimitSeconds, maxEvaluations } = round.budget;
  const opening =
    timeLimitSeconds === null && maxEvaluations === null
      ? 'In these results'
      : `At ${budgetText(round.budget)}`;
  if (
    round.tuning &&
    round.ranking.race?.survivors.length &&
    analysis.results.runs.some(({ status }) => status === 'done')
  ) {
    const { best, text } = tuningVerdict(round.tuning);
    const setting = analysis.results.settings.findIndex(({ label }) => label === best);
    return { best: setting < 0 ? null : setting, text };
  }
  const contest = contestOf(analysis, round);
  if (!contest) return { best: null, text: `${opening}, no run is done, so there is nothing to compare.` };
  const say = new Phrases(analysis, round, contest);
  const { best, clauses } = findingOf(analysis, round, contest, say);
  const caveats = caveatsOf(analysis, round, contest, say);
  // Three sentences at most: where there are caveats, they take the last.
  const [first, ...rest] = clauses;
  const later = caveats.length > 0 ? [rest.join('; '), caveats.join('; ')] : rest;
  const sentences = [`${opening}, ${first}`, ...later.filter(Boolean).map(capitalised)];
  return { best, text: `${sentences.join('. ')}.` };
}

function findingOf(analysis: Analysis, round: Round, contest: Contest, say: Phrases): Finding {
  const { leader, leads } = contest;
  const none = (...clauses: string[]): Finding => ({ best: null, clauses });
  if (analysis.results.settings[leader].origin === 'reported')
    return none(...onlyReportedClauses(contest, say));
  if (leads.length === 0) return none(...loneClauses(round, contest, say));
  if (leads.some((lead) => lead.shown === null)) return none(...noWinnerClauses(analysis, contest, say));

  const obstacle = obstacleOf(contest, say);
  if (!obstacle) return { best: leader, clauses: winnerClauses(analysis, round, contest, say) };
  return none(
    `${NO_WINNER}: ${obstacle.cause}`,
    `${say.scope(leads[0])}, ${say.leader} ${say.margin(leads[0])}, but it would take ${obstacle.remedy} to settle it`,
  );
}

/** What keeps a leader that beats every rival with runs from being the winner. */
function obstacleOf(contest: Contest, say: Phrases): { cause: string; remedy: string } | null {
  if (contest.leaderFailsMore) {
    const cause = `${say.leader} fails more often than a rival, and may owe its lead to that`;
    return { cause, remedy: 'runs that all finish' };
  }
  if (contest.waiting.length > 0 || contest.partial.some(({ sparse }) => sparse)) {
    return { cause: 'too many results are missing', remedy: 'runs of every algorithm on the same instances' };
  }
  if (contest.reportedLeads.some((lead) => lead.shown === null && lead.shared.length > 0)) {
    const cause = `${say.leader} beats the others with runs, but not every reported column`;
    return { cause, remedy: 'runs of the reported solvers on the same machine' };
  }
  return null;
}

/** The only setting with runs. */
function loneClauses({ samples }: Round, { leader, reportedLeads }: Contest, say: Phrases): string[] {
  const own = samples.flatMap((row) => row[leader] ?? []);
  const reference = say.referenceName({ shared: own.map((sample): [Sample, Sample] => [sample, sample]) });
  const gaps = own.flatMap((sample) => sample.gapPercent ?? []);
  const gap =
    gaps.length > 0 && reference.startsWith('best') && reference !== 'best value found'
      ? `its mean gap to the ${reference} is ${mean(gaps).toFixed(2)}% on ${counted(gaps.length, 'instance')}, and `
      : '';
  const remedy = reportedLeads.length > 0 ? 'runs of the reported solvers' : 'runs of a second algorithm';
  return [`only ${say.leader} has runs, so no winner can be named`, `${gap}a test would need ${remedy}`];
}

function onlyReportedClauses({ leads: [closest] }: Contest, say: Phrases): string[] {
  const opening = 'every value is reported and none can be tested, so no winner can be named';
  const remedy = 'it would take the runs behind these values to settle it';
  if (!closest?.shared.length) return [opening, remedy];
  const { ahead, behind, shared } = closest;
  const record = `is ahead ${share(ahead.length, shared.length)}${behind.length > 0 ? ` and behind on ${behind.length}` : ''}`;
  return [opening, `as stated, ${say.leader} comes first: it ${say.margin(closest)}, and ${record}`, remedy];
}
