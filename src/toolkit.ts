// The public names of thieflab/toolkit. Each is a promise, so there are few. docs/toolkit.md describes them.
export { createPacking, type Packing } from './algorithms/toolkit/packing.js';
export { type Stop, timetable } from './algorithms/toolkit/timetable.js';
export {
  createPricedTour,
  createRandom,
  createTour,
  neighbourLists,
  type PricedTour,
  type Tour,
} from './algorithms/toolkit/tours.js';
