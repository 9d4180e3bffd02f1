/** A fixed one, so that a bookmark and an ssh tunnel keep working. */
export const DEFAULT_PORT = 7470;
