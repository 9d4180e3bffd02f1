import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { isFile, readBytes } from '../../formats/text/file-bytes.js';
import { readText } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import { MAX_CONFIG_BYTES } from '../limits.js';

/** The way to a value in a config, such as `['algorithms', 1, 'params']`. */
export type Place = readonly (string | number)[];

const BACKSLASH = 'a backslash in a string must be doubled. In a path, write / instead';
const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing after the key',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a key in double quotes is expected',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is more after the end of the config',
  UnexpectedEndOfString: 'this string is not closed',
  UnexpectedEndOfComment: 'this comment is not closed',
  InvalidEscapeCharacter: BACKSLASH,
  InvalidUnicode: BACKSLASH,
  InvalidCharacter: 'this string holds a tab or another control character',
};

/** Strings and comments, or else a space that JSON does not know, as pasting from a web page leaves it. */
const ODD_SPACE = /("(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/)|[^\S \t\r\n]|\u200b/g;

/** A config file as JSON with comments, which knows the line of each of its values. */
export class ConfigDocument {
  readonly value: unknown;
  /** What relative paths start from. */
  readonly folder: string;
  private readonly text: string;
  private readonly root: Node;

  constructor(readonly path: string) {
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_CONFIG_BYTES) {
      throw new InputError(
        `${path}: a config may have at most ${MAX_CONFIG_BYTES / 2 ** 20} MB. Is this one?`,
      );
    }
    this.folder = dirname(resolve(path));
    this.text = readText(path).replace(ODD_SPACE, (_, kept?: string) => kept ?? ' ');
    this.root = this.parse();
    this.refuseDuplicateKeys(this.root);
    this.value = getNodeValue(this.root);
  }

  /** The experiment's name: the config's `name`, or else that of its file. */
  get name(): string {
    const { name } = this.value as { name?: unknown };
    return typeof name === 'string' ? name : basename(this.path, extname(this.path));
  }

  /** A file does not say which code page it is in, so a guess at that must not be a silent one. */
  warnings(): string[] {
    const bytes = isFile(this.path) ? readBytes(this.path) : Buffer.alloc(0);
    const isUnicode = isUtf8(bytes) || bytes.includes(0);
    return isUnicode
      ? []
      : [`${this.path} is not UTF-8, and was read as Windows-1252. If a name looks wrong, save it as UTF-8.`];
  }

  /** `file:line:column: place: message`, for the value at a place or the nearest one above it. */
  describe(place: Place, message: string): string {
    let node: Node | undefined;
    for (let depth = place.length; !node; depth--)
      node = findNodeAtLocation(this.root, place.slice(0, depth));
    const { offset } = node.parent?.type === 'property' ? node.parent : node;
    const steps = place.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    return this.located(offset, steps.length > 0 ? `${steps.join('').slice(1)}: ${message}` : message);
  }

  refuse(place: Place, message: string): never {
    throw new InputError(this.describe(place, message));
  }

  /** Does work that belongs to a place, and puts that place before any complaint about the input. */
  at<T>(place: Place, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) this.refuse(place, error.message);
      throw error;
    }
  }

  private parse(): Node {
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    } catch (error) {
      if (error instanceof RangeError) throw new InputError(`${this.path}: this JSON is nested too deeply.`);
      throw error;
    }
    if (!this.text.includes('{') || (root?.type !== 'object' && errors.length === 0)) {
      const fault =
        this.text.trim() === '' ? 'the file is empty' : 'this is not a config, which is a JSON object';
      throw new InputError(`${this.path}: ${fault}. "thieflab init" writes one to start from.`);
    }
    if (root && errors.length === 0) return root;
    const { error, offset, length } = errors[0];
    const token = this.text.slice(offset, offset + Math.min(length, 40));
    const fault = /^[“”„‘’']/.test(token)
      ? 'JSON needs plain double quotes (")'
      : (SYNTAX_FAULTS[printParseErrorCode(error)] ??
        `${token} is not JSON. Keys and text go in double quotes`);
    throw new InputError(this.located(offset, `${fault}.`));
  }

  private refuseDuplicateKeys(node: Node): void {
    const seen = new Set<string>();
    for (const child of node.children ?? []) {
      if (child.type === 'property') {
        const key = child.children?.[0].value;
        if (seen.has(key))
          throw new InputError(this.located(child.offset, `duplicate key "${key}". Give it once.`));
        seen.add(key);
      }
      if (child.children) this.refuseDuplicateKeys(child);
    }
  }

  private located(offset: number, message: string): string {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return `${this.path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${message}`;
  }
}
