export type { Figure } from './figures.js';
