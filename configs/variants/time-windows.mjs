// The TTP with time windows: the thief waits for a city to open, pays rent meanwhile, and must arrive before it closes.
import { Distances } from 'thieflab';
import { createRandom, timetable } from 'thieflab/toolkit';

export default {
  name: 'time-windows',
  words: { title: 'the TTP with time windows' },
  parameters: {
    width: {
      type: 'number',
      min: 0,
      default: 0.5,
      meaning: 'How far a window may reach each way, as a share of a tour',
    },
    seed: { type: 'integer', min: 0, default: 1, meaning: 'The seed of the windows' },
  },
  // Each window is drawn around the city's time on the nearest-neighbour tour, so that tour is feasible with no items.
  prepare({ instance, params }) {
    const distances = new Distances(instance.cities);
    const left = Array.from({ length: instance.cities.count - 1 }, (_, k) => k + 1);
    const tour = [0];
    while (left.length > 0) {
      left.sort((a, b) => distances.between(tour.at(-1), a) - distances.between(tour.at(-1), b) || a - b);
      tour.push(left.shift());
    }
    const stops = timetable(instance, { tour });
    const reach = params.width * stops.pop().arrival;
    const random = createRandom(params.seed);
    const windows = [{ opens: 0, closes: Number.POSITIVE_INFINITY }];
    for (const { city, arrival } of stops.slice(1))
      windows[city] = { opens: arrival - reach * random.float(), closes: arrival + reach * random.float() };
    return windows;
  },
  score({ instance, solution }) {
    let [waiting, lateness, time, profit, firstLate] = [0, 0, 0, 0, null];
    for (const { city, arrival } of timetable(instance, solution)) {
      const { opens, closes } = instance.data[city];
      waiting = Math.max(waiting, opens - arrival);
      time = arrival + waiting;
      if (time <= closes) continue;
      lateness += time - closes;
      firstLate ??= city;
    }
    if (firstLate !== null)
      return { reason: `city ${firstLate + 1} is reached too late`, violation: lateness };
    for (let item = 0; item < instance.items.count; item++)
      profit += solution.picked[item] * instance.items.profit[item];
    return { objective: profit - instance.rentingRatio * time, parts: { waiting } };
  },
};
