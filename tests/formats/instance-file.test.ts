import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseInstance, readInstance } from '../../src/formats/instance-file.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { MAX_FILE_BYTES } from '../../src/formats/text/limits.js';
import { workspace } from '../support/cli.js';
import { docBlocks } from '../support/doc-example.js';
import { makeInstance } from '../support/instances.js';

const lab = workspace();
const [clean] = docBlocks('formats.md', 'ttp');
const four = makeInstance(
  [
    [0, 0],
    [2.5, 0],
    [2.5, 4],
    [0, 4],
  ],
  [
    [50, 3, 1],
    [70, 4, 2],
    [40, 5, 3],
  ],
  { name: 'four', capacity: 9, rentingRatio: 1.25 },
);
const read = (content: string | Buffer) => readInstance(lab.write('four.ttp', content));
const rows = (change: (row: string) => string) => clean.replace(/^\d.*/gm, change);
const commas = (text: string) => text.replace(/(\d)\.(\d)/g, '$1,$2');
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0) ?? 0).buffer);
const sheet = (separator: string) =>
  rows((row) => row.replaceAll(' ', separator))
    .replace(/: /g, `:${separator}`)
    .replaceAll('\n', `${separator.repeat(2)}\r\n`);

test.each(
  Object.entries({
    'as it is': clean,
    'with a byte-order mark': `\ufeff${clean}`,
    'in UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'in big-endian UTF-16 with no mark': Buffer.from(clean, 'utf16le').swap16(),
    'in UTF-32': utf32(`\ufeffCOMMENT: 🎒\n${clean}`),
    'in a code page': Buffer.from(`COMMENT: Århus\n${clean}`, 'latin1'),
    gzipped: gzipSync(clean),
    'with CR': clean.replaceAll('\n', '\r'),
    'with CRLF converted twice': clean.replaceAll('\n', '\r\r\n'),
    'with no last line end': clean.trimEnd(),
    "with DOS's end mark": `${clean}\x1a`,
    'in lower case': clean.toLowerCase(),
    'with no-break spaces': clean.replaceAll(' ', '\u00a0'),
    indented: clean.replace(/^/gm, '  '),
    'with = and underscores': clean
      .replace('MIN SPEED:', 'MIN_SPEED =')
      .replace('ITEMS SECTION', 'ITEMS_SECTION'),
    'with a title and comments': `2014 trial, second try\n# note\n${rows((row) => `${row} # note`)}`,
    'with a title that begins as a key': `Type A\nDimension unknown\n${clean}`,
    'with column names': clean.replace('1 0 0', 'id x y\n1 0 0'),
    'with cities out of order': clean.replace('1 0 0\n2 2.5 0', '2 2.5 0\n1 -0 0'),
    'with misnumbered items': clean.replace('3 40', '1 40'),
    'with decimal commas': commas(clean),
    'with a comma and a space between values': rows((row) => row.replaceAll(' ', ', ')),
    'as CSV': sheet(','),
    'as CSV with semicolons and decimal commas': `sep=;\n${commas(sheet(';'))};;;\n`,
    'as CSV with quoted decimal commas': sheet(',').replace(/\d+\.\d+/g, (number) => `"${commas(number)}"`),
    'with every line quoted': clean.replace(/^.+/gm, '"$&"'),
  }),
)('an instance saved %s is the same', (_, content) => {
  expect(read(content)).toEqual(four);
});

test('the hash is pinned, and follows the content alone', () => {
  expect(instanceHash(four)).toMatchInlineSnapshot(
    `"e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314"`,
  );
  expect(instanceHash(readInstance(lab.write('other.ttp.gz', gzipSync(commas(clean)))))).toBe(
    instanceHash(four),
  );
  const edits = [
    ['2.5 4', '2.5 5'],
    ['50 3', '51 3'],
    ['5 4\n', '5 3\n'],
    ['1.25', '1.26'],
    ['CEIL', 'EUC'],
  ];
  for (const [from, to] of edits)
    expect(instanceHash(read(clean.replace(from, to)))).not.toBe(instanceHash(four));
});

test.each([
  ['line 5: "1,234" could mean 1234 or 1.234', `\n${clean.replace(': 9', ': 1,234')}`],
  ['line 11: "2.500" could mean 2500', commas(clean).replace('2 2,5', '2 2.500')],
  ['line 11: a row here has 3 values', clean.replace('2 2.5 0', '2 2,5')],
  ['line 11: the x coordinate is "0x10"', clean.replace('2 2.5', '2 0x10')],
  ['line 11: the x coordinate is "1e999", over the limit', clean.replace('2 2.5', '2 1e999')],
  ['line 11: city 1 is listed twice', clean.replace('2 2.5', '1 2.5')],
  ['line 10: this is city 0', clean.replace('1 0 0', '0 0 0')],
  ['line 14: the header promises 5 cities', clean.replace('DIMENSION: 4', 'DIMENSION: 5')],
  ['line 18: the header promises 3 items, but there are more', `${clean}4 1 1 2\n`],
  ['line 14: the columns must be', clean.replace('PROFIT, WEIGHT', 'WEIGHT, PROFIT')],
  ['line 18: MIN SPEED is given again', `${clean}MIN SPEED: 0.2\n`],
  ['line 5: MIN SPEED is "0"', clean.replace('0.1', '0')],
  ['line 8: EDGE_WEIGHT_TYPE is "MAN_2D"', clean.replace('CEIL', 'MAN')],
  ['line 1: TYPE is "ATSP"', `TYPE: ATSP\n${clean}`],
  ['line 3: NUMBER OF ITEMS is "3000001", but the limit', clean.replace('ITEMS: 3', 'ITEMS: 3000001')],
  ['line 13: the file is cut short', clean.split('ITEMS SECTION')[0]],
  ['the gzip data is damaged', gzipSync(clean).subarray(0, 60)],
  ['the file is empty', ' \n'],
  ['this is a solution, not an instance', '[1,2]\n[]\n'],
  ['this is a tour, not an instance', 'TOUR_SECTION\n1\n-1\n'],
  ['this is JSON, not an instance', '{ "seeds": 1 }'],
  ['this is a zip archive', 'PK\x03\x04'],
])('refused: %s', (message, content) => {
  expect(() => read(content)).toThrow(message);
});

test('a missing file, a folder, and files past the size limit are refused', () => {
  expect(() => readInstance(lab.path('none'))).toThrow('no such file');
  expect(() => readInstance(lab.dir)).toThrow('it is a folder');
  truncateSync(lab.write('huge', clean), MAX_FILE_BYTES + 1);
  expect(() => readInstance(lab.path('huge'))).toThrow('is more than the limit of 100 MiB');
  expect(() => read(Buffer.concat(Array(101).fill(gzipSync(Buffer.alloc(2 ** 20, ' ')))))).toThrow(
    'unpacks to more',
  );
});

describe('EXPLICIT distances', () => {
  const parse = (format: string, values: string) =>
    parseInstance(
      'm',
      `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${values}`,
    );

  test.each([
    ['FULL_MATRIX', '0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 9999'],
    ['UPPER_ROW', '1 2 3 4\n5 6'],
    ['LOWER_ROW', '1 2 4 3 5 6'],
    ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
    ['UPPER_COL', '1 2 4 3 5 6'],
    ['LOWER_COL', '1 2 3 4 5 6'],
    ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
    ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
  ])('%s', (format, values) => {
    expect(parse(format, values).cities.matrix).toEqual(
      Float64Array.of(0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0),
    );
  });

  test('a matrix that is asymmetric, short or long is refused', () => {
    expect(() => parse('FULL_MATRIX', '0 1 2 3\n7 0 4 5')).toThrow(
      'line 6: the distance from city 2 to 1 differs',
    );
    expect(() => parse('UPPER_ROW', '1 2 3\nEOF')).toThrow('ends after 3');
    expect(() => parse('UPPER_ROW', '1 2 3 4 5 6 7')).toThrow('there are more');
  });
});
