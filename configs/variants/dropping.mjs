// The TTP with dropping values: an item loses a share of its profit in each period that it has begun in the knapsack.
import { timetable } from 'thieflab/toolkit';

export default {
  name: 'dropping',
  words: { title: 'the TTP with dropping values' },
  parameters: {
    rate: {
      type: 'number',
      min: 0,
      max: 1,
      default: 0.9,
      meaning: 'What an item keeps of its value in a period',
    },
    period: { type: 'number', above: 0, default: 100, meaning: 'The length of a period' },
  },
  score({ instance, solution, params }) {
    const { items, rentingRatio } = instance;
    const stops = timetable(instance, solution);
    const end = stops.pop().arrival;
    const kept = new Float64Array(stops.length);
    for (const { city, arrival } of stops)
      kept[city] = params.rate ** Math.ceil((end - arrival) / params.period);
    let value = 0;
    for (let item = 0; item < items.count; item++)
      if (solution.picked[item]) value += items.profit[item] * kept[items.city[item]];
    const rent = rentingRatio * end;
    return { objective: value - rent, parts: { value, rent } };
  },
};
