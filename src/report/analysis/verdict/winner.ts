import { pText } from '../../wording.js';
import type { Analysis, Round } from '../analysis.js';
import type { Contest } from './contest.js';
import type { Lead } from './lead.js';
import type { Phrases } from './phrases.js';

/** The clauses for a leader that beats every rival with runs: by how much, how surely, and where it loses. */
export function winnerClauses(analysis: Analysis, round: Round, contest: Contest, say: Phrases): string[] {
  const { leads, reportedLeads, failing } = contest;
  const [closest] = leads;
  const rival = say.label(closest.rival);
  const field =
    reportedLeads.length + failing.length > 0 ? `of the ${leads.length + 1} algorithms with runs, ` : '';
  const complete = closest.shared.length === round.instances.length;
  const margin = say.margin(closest, leads.length > 1 ? `the runner-up, ${rival},` : rival);
  const opening = complete
    ? `${field}${say.leader} is best ${say.scope(closest)}: it ${margin}`
    : `${field}${say.leader} is best: ${say.scope(closest)}, it ${margin}`;
  if (round.instances.length === 1) {
    return [opening, `${say.singleTest(closest)}, but one instance says nothing of others`];
  }
  return [
    opening,
    `against ${rival} it ${say.record(closest)}${reach(analysis, leads)}`,
    whereItLoses(contest, say),
  ];
}

/** Whether the lead can be expected on other instances. */
function reach({ alpha }: Analysis, leads: readonly Lead[]): string {
  const weakest = leads.reduce((a, b) => ((b.p ?? 1) > (a.p ?? 1) ? b : a));
  if (leads.every((lead) => lead.shown === 'across')) {
    const p = pText(weakest.p as number);
    return leads.length > 1
      ? `, and its lead over each rival holds across instances (signed-rank tests, the weakest with ${p})`
      : `, and the lead holds across instances (signed-rank test, ${p})`;
  }
  const { length } = weakest.shared;
  return 2 ** (1 - length) >= alpha
    ? ', but the instances are too few to promise a lead on others'
    : `, but the lead is too uneven to promise it on other instances (signed-rank test, ${pText(weakest.p ?? 1)})`;
}

function whereItLoses({ leads }: Contest, say: Phrases): string {
  const anywhere = (list: (lead: Lead) => readonly number[]): number[] =>
    [...new Set(leads.flatMap(list))].sort((a, b) => a - b);
  const lost = anywhere((lead) => lead.losses);
  const victors = leads.filter((lead) => lead.losses.length > 0).map((lead) => lead.rival);
  if (lost.length > 0) return `it loses on ${say.instances(lost)}, to ${say.labels(victors)}`;
  const behind = anywhere((lead) => lead.behind);
  if (behind.length === 0) return 'no rival has a better mean on any instance';
  return `a rival has the better mean on ${say.instances(behind)}, though no test shows a loss there`;
}
