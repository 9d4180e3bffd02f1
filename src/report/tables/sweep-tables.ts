import type { InactiveParameters } from '../../store/plan.js';
import type { PlannedSetting } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import { goodRanges, inRanges, type Landscape } from '../analysis/landscape.js';
import type { RankedSetting } from '../analysis/ranking.js';
import { marginSentence, modelSentence, OUTCOME_WORDS, rangesText } from '../analysis/sweep-answer.js';
import type { Sweep } from '../analysis/sweeps.js';
import { listed } from '../wording.js';
import { leftOutSentence, sentences } from './captions.js';
import { fixed, gapDecimals } from './numbers.js';
import { rankedTable } from './rank-tables.js';
import { type Cell, numberColumns, plainCells, type Table, textColumn } from './table.js';

const INACTIVE = 'any';

/** The settings of a sweep by rank, with a column for each parameter. */
export function sweepTable(analysis: Analysis, { entry, ranking, parameters }: Sweep): Table {
  const settings: readonly (PlannedSetting & { idle?: InactiveParameters })[] = analysis.results.settings;
  const isInactive = ({ setting }: RankedSetting, name: string): boolean =>
    settings[setting].idle?.names.includes(name) ?? false;
  const columns = parameters.map((name) => ({
    heading: name,
    numeric: ranking.places.every(({ setting }) => typeof settings[setting].params[name] === 'number'),
  }));
  const values = (place: RankedSetting): Cell[] =>
    plainCells(
      ...parameters.map((name) =>
        isInactive(place, name) ? INACTIVE : String(settings[place.setting].params[name]),
      ),
    );
  const table = rankedTable(analysis, ranking, columns, values);
  const hasInactive = ranking.places.some((place) => parameters.some((name) => isInactive(place, name)));
  return {
    id: 'sweep',
    title: `Settings of ${entry}, ranked`,
    ...table,
    caption: sentences(
      hasInactive && `${INACTIVE}: the parameter has no effect in this setting.`,
      table.caption,
    ),
  };
}

/** The effects of a grid's parameters, or the importance of those of a sample or a search. */
export function effectTables(analysis: Analysis, sweep: Sweep): Table[] {
  const landscape = sweep.landscape();
  if (landscape) return [landscapeTable(sweep, landscape)];
  return sweep.effects.length > 0 ? [gridTable(analysis, sweep)] : [];
}

function leftOutPointsSentence({ results }: Analysis, { settings, points, ranking }: Sweep): string | false {
  const kept = new Set(points.map(({ setting }) => setting));
  const unfair = ranking.places.flatMap(({ setting }) =>
    kept.has(setting) ? [] : results.settings[setting].label,
  );
  return (
    kept.size < settings.length &&
    sentences(
      unfair.length > 0 && `Left out, for failed or late runs: ${listed(unfair, 2)}.`,
      "A parameter's rows count only the combinations of the others that all its values have.",
    )
  );
}

function gridTable(analysis: Analysis, sweep: Sweep): Table {
  const { entry, ranking, effects, findings } = sweep;
  const decimals = gapDecimals(ranking.places.map((place) => place.meanGapPercent));
  const rows = effects.flatMap((effect) => {
    const take = findings.find(({ parameter }) => parameter === effect.parameter)?.take ?? [];
    return effect.levels.map((level) => ({
      group: `${effect.parameter}: ${OUTCOME_WORDS[effect.outcome]}, ${fixed(100 * effect.varianceShare, 0)}% of the variance`,
      cells: [
        { text: String(level.value), bold: inRanges(level.value, take) },
        ...plainCells(level.points.length, fixed(level.meanRank, 2)),
        {
          text: fixed(level.meanGapPercent, decimals),
          tail: level.marginPercent === null ? '' : ` ± ${fixed(level.marginPercent, decimals)}`,
        },
        ...plainCells(fixed(level.bestGapPercent, decimals), level.beaten ? 'worse' : ''),
      ],
    }));
  });
  return {
    id: 'effects',
    title: `Effect of each parameter of ${entry}`,
    columns: [
      textColumn('Value'),
      ...numberColumns('Settings', 'Mean rank', 'Mean gap (%)', 'Best gap (%)'),
      textColumn('Against the best'),
    ],
    keyColumns: 1,
    rows,
    bold: 'the value to take, in the best combination of the parameters that matter',
    caption: sentences(
      'Each row averages the settings with that value, and gives the gap of the best of them.',
      marginSentence(analysis.alpha, sweep, '±'),
      leftOutPointsSentence(analysis, sweep),
      leftOutSentence(analysis, ranking),
    ),
    notes: [
      "The variance is that of the settings' mean gaps. What the shares leave is interaction and noise.",
    ],
  };
}

/** Which parameters of a sample or a search matter, and where their good values lie. */
function landscapeTable({ entry, findings }: Sweep, landscape: Landscape): Table {
  const percent = (share: number | null): string => fixed(share === null ? null : 100 * share, 0);
  const singles = landscape.curves.map((curve) => {
    const { name } = curve.dimension;
    const { outcome = 'untested' } = findings.find(({ parameter }) => parameter === name) ?? {};
    const good = landscape.informative && outcome !== 'not-shown' ? rangesText(goodRanges(curve)) : 'unknown';
    return plainCells(
      name,
      percent(curve.mainShare),
      percent(curve.totalShare),
      good,
      findings.length > 0 ? OUTCOME_WORDS[outcome] : curve.improvesFit ? 'yes' : 'no',
    );
  });
  const pairs = landscape.pairs
    .filter(({ share }) => share >= 0.01)
    .map(({ across, up, share }) =>
      plainCells(`${across.dimension.name} × ${up.dimension.name}`, percent(share), '', '', ''),
    );
  return {
    id: 'effects',
    title: `Importance of each parameter of ${entry}`,
    columns: [
      textColumn('Parameter'),
      ...numberColumns('Alone (%)', 'In all (%)'),
      textColumn('Good values'),
      textColumn(findings.length > 0 ? 'Effect alone' : 'Improves the fit'),
    ],
    keyColumns: 1,
    rows: [...singles, ...pairs].map((cells) => ({ cells })),
    bold: null,
    caption: sentences(
      modelSentence(landscape),
      landscape.informative &&
        "Alone: the share of the model's variance over the ranges that a parameter, or a pair only together, causes. In all: with its interactions. Good values are so on average over the other parameters, and the best setting may lie elsewhere.",
    ),
  };
}
