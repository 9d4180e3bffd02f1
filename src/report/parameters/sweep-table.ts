import type { IdleParameters } from '../../store/idle-settings.js';
import type { PlannedSetting } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Place } from '../analysis/ranking.js';
import type { Sweep } from '../analysis/sweeps.js';
import { sentences } from '../tables/captions.js';
import { rankedTable } from '../tables/rank-tables.js';
import { type Cell, plainCells, type Table } from '../tables/table.js';

const IDLE = 'any';

/** The settings of a sweep by rank, with a column for each parameter. */
export function sweepTable(analysis: Analysis, { entry, ranking, parameters }: Sweep): Table {
  const settings: readonly (PlannedSetting & { idle?: IdleParameters })[] = analysis.results.settings;
  const isIdle = ({ setting }: Place, name: string): boolean =>
    settings[setting].idle?.names.includes(name) ?? false;
  const columns = parameters.map((name) => ({
    heading: name,
    numeric: ranking.places.every(({ setting }) => typeof settings[setting].params[name] === 'number'),
  }));
  const values = (place: Place): Cell[] =>
    plainCells(
      ...parameters.map((name) =>
        isIdle(place, name) ? IDLE : String(settings[place.setting].params[name]),
      ),
    );
  const table = rankedTable(analysis, ranking, columns, values);
  const hasIdle = ranking.places.some((place) => parameters.some((name) => isIdle(place, name)));
  return {
    id: 'sweep',
    title: `Settings of ${entry}, ranked`,
    ...table,
    caption: sentences(hasIdle && `${IDLE}: the parameter has no effect in this setting.`, table.caption),
  };
}
