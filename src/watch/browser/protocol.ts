/** The port is fixed, so that a bookmark and an ssh tunnel keep working. */
export const DEFAULT_PORT = 7470;

/** How long an open page waits before it asks for news again. */
export const REFRESH_MS = 2000;

/** A piece of the page. Its tag changes with its markup. */
export interface Part {
  readonly html: string;
  readonly tag: string;
}

/** The server's answer to a page that asks for news. */
export interface Update {
  /** Those that have changed, by the id of the element that holds each. */
  readonly parts: Readonly<Record<string, Part>>;
  /** The server ends after this one. */
  readonly isLast: boolean;
}
