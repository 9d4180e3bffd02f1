export * from './drawing/figure.js';
