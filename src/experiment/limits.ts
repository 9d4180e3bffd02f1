/** Sizes past which an experiment is refused at once. docs/config.md states them. */
export const MAX_RUNS = 10_000_000;
export const MAX_SETTINGS = 100_000;
/** A report fits a model to a sample, and each sampled setting is stored with its space. */
export const MAX_SAMPLE = 10_000;
export const MAX_SEEDS = 1_000_000;
export const MAX_TIME_LIMITS = 100;
export const MAX_CONFIG_BYTES = 16 * 2 ** 20;
export const MAX_WORKERS = 1024;
