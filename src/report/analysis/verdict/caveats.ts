import { counted } from '../../wording.js';
import type { Analysis, Round } from '../analysis.js';
import type { Contest } from './contest.js';
import { type Phrases, share } from './phrases.js';

/** The clauses that limit any finding: reported columns, runs that were not scored here, and missing results. */
export function caveatsOf({ results }: Analysis, round: Round, contest: Contest, say: Phrases): string[] {
  const { leader, leads, failing, waiting, partial, leaderRuns } = contest;
  const imported = [leader, ...leads.slice(0, 1).map((lead) => lead.rival)].filter(
    (setting) => results.settings[setting].origin === 'imported',
  );
  return [
    reportedClause(contest, say),
    imported.length > 0 && `the runs of ${say.labels(imported)} are imported, and were not scored here`,
    leaderRuns.failed > 0 &&
      `the means leave out the ${leaderRuns.failed} of ${counted(leaderRuns.finished, 'run')} of ${say.leader} that failed`,
    partial.length > 0 &&
      `there are results of ${say.label(partial[0].setting)} only ${share(partial[0].instances, round.instances.length)}`,
    failing.length > 0 && `every finished run of ${say.labels(failing)} failed`,
    waiting.length > 0 && `there is no run of ${say.labels(waiting)} yet`,
  ].filter((caveat) => typeof caveat === 'string');
}

function reportedClause({ reportedLeads }: Contest, say: Phrases): string | null {
  const comparable = reportedLeads.filter((lead) => lead.shared.length > 0);
  if (comparable.length === 0) return null;
  const lead = comparable.find(({ shown }) => shown === null) ?? comparable[0];
  const label = say.label(lead.rival);
  const rival = comparable.length > 1 && lead === comparable[0] ? `the strongest, ${label},` : label;
  return `against reported values, which cannot be tested, ${say.leader} ${say.margin(lead, rival)} and is ahead ${share(lead.ahead.length, lead.shared.length)}`;
}
