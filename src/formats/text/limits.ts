/** The suite's largest instance has 85,900 cities and 858,990 items, in a file of 20 MB. */
export const MAX_CITIES: number = 1_000_000;
export const MAX_ITEMS: number = 3_000_000;

/** Of a solution file, which may have a line for each city of the largest tour. */
export const MAX_LISTS: number = MAX_CITIES + 2;

/** An EXPLICIT instance keeps all n² distances: 200 MB at this size. */
export const MAX_EXPLICIT_CITIES: number = 5_000;

/** The largest file that is read. The limit holds for its size as stored, and for its size once unpacked. */
export const MAX_FILE_BYTES: number = 100 * 2 ** 20;

/** Of any number in an instance. Whole numbers up to here are exact in a double. */
export const MAX_MAGNITUDE: number = 1e15;
