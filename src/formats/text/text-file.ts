import { isUtf8 } from 'node:buffer';
import { isFile, readBytes, readOpeningBytes, unpacked } from './file-bytes.js';
import { fileError } from './file-error.js';

/** Files that are often taken for the real one, by how they begin. */
const IMPOSTORS: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file itself; run "git lfs pull"'],
  [/^\s*<(!doctype|html|head|body|\?xml)/i, 'a web page (HTML or XML); download the raw file instead'],
  [/^\s*40[34]:? (not found|forbidden)/i, "a web server's error message; download the file again"],
  [/^\{\\rtf/, 'a rich-text (RTF) document; save it as plain text'],
  [/^PK\p{Cc}{2}/u, 'a zip archive or an Office document; unpack it, or save it as plain text'],
  [/^(BZh\d1AY|.7zXZ|7z¼¯)/, 'a compressed archive; unpack it first (only gzip is read directly)'],
  [/^.{257}ustar/s, 'a tar archive; unpack it first'],
  [/^%PDF-/, 'a PDF document, not a text file'],
  [/^SQLite format 3/, 'an SQLite database, not a text file'],
  [/\0/, 'a binary file, not a text file'],
];

const DOS_END_OF_FILE = '\x1a';

/** A file's text, whatever its encoding and gzipped or not, with no byte-order mark and a `\n` at each line end. */
export function readText(path: string): string {
  return textOfBytes(path, readBytes(path));
}

/** What `readText` gives for a file with these bytes. `path` names them in a message. */
export function textOfBytes(path: string, bytes: Buffer): string {
  const text = decode(unpacked(path, bytes));
  const opening = text.slice(0, 1024);
  const impostor = IMPOSTORS.find(([pattern]) => pattern.test(opening));
  if (impostor) throw fileError(path, null, `this is ${impostor[1]}`);
  return withPlainLineEnds(text);
}

/** The first whole lines of a regular file, to judge a header before the rest takes memory. */
export function readOpening(path: string): string {
  if (!isFile(path)) return '';
  const text = withPlainLineEnds(decode(readOpeningBytes(path)));
  return text.slice(0, text.lastIndexOf('\n') + 1);
}

function withPlainLineEnds(text: string): string {
  const body = text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text;
  return body.replace(/^\ufeff+/, '').replace(/\r(?!\r?\n)/g, '\n');
}

/** All our formats begin with ASCII, so the zero bytes show a wide encoding even where no mark does. */
function decode(bytes: Buffer): string {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && a > 0 && (b === 0 || b === 0xfe)) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && d > 0 && (c === 0 || c === 0xfe)) return decodeUtf32(bytes, false);
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return new TextDecoder('utf-16be').decode(bytes);
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // Without `stream`, some versions of Node decode this code page as Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  const utf16 = Buffer.alloc(bytes.length);
  let size = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (code <= 0xffff) size = utf16.writeUInt16LE(code, size);
    else size += utf16.write(String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd), size, 'utf16le');
  }
  return utf16.toString('utf16le', 0, size);
}
