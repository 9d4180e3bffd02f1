/** The port is fixed, so that a bookmark and an ssh tunnel keep working. */
export const DEFAULT_PORT = 7470;

/** How long an open page waits before it asks for news again. */
export const REFRESH_MS = 2000;

/** A piece of the page. Its tag changes with its markup. */
export interface PagePart {
  readonly html: string;
  readonly tag: string;
}

/**
 * What a page gets from `/update` each time that it asks. From the event stream `/last` it gets one more, when the
 * command that serves it ends.
 */
export interface Update {
  readonly title: string;
  /** Those that have changed, by the id of the element that holds each. */
  readonly parts: Readonly<Record<string, PagePart>>;
}
