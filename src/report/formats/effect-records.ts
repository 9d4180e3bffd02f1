import type { Records } from './records.js';

export const effectRecords: Records = (_, { budget, sweeps }) =>
  sweeps.flatMap(({ entry, effects }) =>
    effects.flatMap(({ parameter, levels, varianceShare }) =>
      levels.map(({ value, places, ...means }) => ({
        entry,
        ...budget,
        parameter,
        value,
        settings: places.length,
        ...means,
        varianceShare,
      })),
    ),
  );
