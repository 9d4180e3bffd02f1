import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import { hasLabel } from './text/number-lists.js';

export type FileKind = 'an instance' | 'a tour' | 'a solution' | 'JSON';

/** What a file appears to be, from its opening, since public files are misnamed. Throws if it is empty. */
export function kindOf(path: string, text: string): FileKind | null {
  const lines = new Lines(path, text);
  if (lines.done) throw fileError(path, null, 'the file is empty');
  const opening = text.slice(lines.start, lines.start + 2 ** 14);
  if (/^\s*(\{\s*["/}]|\[\s*\{\s*")/.test(opening)) return 'JSON';
  if (/^[ \t"]*(TOUR[ _]SECTION|TYPE\W{1,9}TOUR\b)/im.test(opening))
    return /^[ \t"]*PP[ _]SECTION/im.test(text) ? 'a solution' : 'a tour';
  if (/^[ \t"]*(NODE[ _]COORD|EDGE[ _]WEIGHT|NUMBER[ _]OF[ _]ITEMS|PROBLEM[ _]NAME)/im.test(opening))
    return 'an instance';
  // An edge list opens with the number of cities, twice.
  if (/^[ \t"]*(\d+)[ \t,;"]+\1[ \t,;"\r]*\n/.test(opening)) return 'a tour';
  return lines.atNumbers || hasLabel(opening) || /^[\s"]*[[({]/.test(opening) ? 'a solution' : null;
}
