// The library's public names. Each is a promise, so there are few.
export type { Algorithm, Run } from './algorithms/algorithm.js';
export type { Plugin } from './experiment/plugins/plugin.js';
export { readInstance } from './formats/instance-file.js';
export { Distances } from './problem/distances.js';
export type { Instance } from './problem/instance.js';
export { evaluate } from './problem/objective.js';
export type { Solution } from './problem/solution.js';
