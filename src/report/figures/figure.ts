export * from './drawing/figure.js';
export type { Figure } from './figures.js';
