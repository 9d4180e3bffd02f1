// The library's public names. Each is a promise, so there are few. docs/library.md describes them.
export type { Plugin, PluginRun as Run } from './experiment/plugins/plugin.js';
export { readInstance } from './formats/instance-file.js';
export { Distances } from './problem/distances.js';
export type { Instance } from './problem/instance.js';
export { evaluate } from './problem/objective.js';
export type { Solution } from './problem/solution.js';
