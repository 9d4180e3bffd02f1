export * from './drawing/axes.js';
