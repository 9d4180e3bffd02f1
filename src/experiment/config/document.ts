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
import { InputError, OptionError } from '../../problem/input-error.js';
import { MAX_CONFIG_BYTES } from '../limits.js';
import type { Place } from './schema.js';

const BACKSLASH = 'a backslash in a string must be doubled. In a path, write / instead';
const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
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

interface ConfigFile {
  readonly path: string;
  readonly text: string;
}

/** A config whose errors name their place: a file of JSON with comments, or an object that a program gave. */
export class ConfigDocument {
  /** An object is treated as a file named `config` in the working directory. */
  readonly path: string = 'config';
  readonly value: unknown;
  /** What relative paths start from. */
  readonly folder: string;
  private readonly file?: ConfigFile & { readonly root: Node };

  constructor(source: string | object) {
    if (typeof source === 'string') {
      const file = readConfigFile(source);
      this.path = source;
      this.file = { ...file, root: parse(file) };
      refuseDuplicateKeys(file, this.file.root);
    }
    this.folder = dirname(resolve(this.path));
    this.value = this.file ? getNodeValue(this.file.root) : this.plainCopy(source, []);
  }

  get isFile(): boolean {
    return this.file !== undefined;
  }

  /** The experiment's name: the config's `name`, or else that of its file. */
  get name(): string {
    const { name } = this.value as { name?: unknown };
    if (typeof name === 'string') return name;
    return this.file ? basename(this.path, extname(this.path)) : 'experiment';
  }

  /** A file does not say which code page it is in, so a guess at that must not be a silent one. */
  warnings(): string[] {
    const bytes = this.file && isFile(this.path) ? readBytes(this.path) : Buffer.alloc(0);
    const isUnicode = isUtf8(bytes) || bytes.includes(0);
    return isUnicode
      ? []
      : [`${this.path} is not UTF-8, and was read as Windows-1252. If a name looks wrong, save it as UTF-8.`];
  }

  /** `file:line:column: place: message`, for the value at a place or the nearest one above it. */
  describe(place: Place, message: string): string {
    // An entry that is only a text has no keys to name.
    const isShort = typeof Object(Object(this.value)[place[0]])[place[1]] === 'string';
    const steps = (isShort ? place.slice(0, 2) : place).map((step) =>
      typeof step === 'number' ? `[${step}]` : `.${step}`,
    );
    const placed = steps.length > 0 ? `${steps.join('').slice(1)}: ${message}` : message;
    if (!this.file) return `${this.path}: ${placed}`;
    let node: Node | undefined;
    for (let depth = place.length; !node; depth--)
      node = findNodeAtLocation(this.file.root, place.slice(0, depth));
    const { offset } = node.parent?.type === 'property' ? node.parent : node;
    return located(this.file, offset, placed);
  }

  refuse(place: Place, message: string): never {
    throw invalid(this.describe(place, message));
  }

  /** Does work that belongs to a place, and puts that place before any complaint about the input. */
  at<T>(place: Place, work: () => T): T {
    const locate = (error: unknown): never => {
      if (error instanceof OptionError) this.refuse([...place, error.option, ...error.within], error.reason);
      if (error instanceof InputError && error.code !== 'MACHINE_ERROR') this.refuse(place, error.message);
      throw error;
    };
    try {
      const result = work();
      return result instanceof Promise ? (result.catch(locate) as T) : result;
    } catch (error) {
      return locate(error);
    }
  }

  /** A program may change its object during the runs. A key with the value `undefined` counts as absent. */
  private plainCopy(value: unknown, place: Place): unknown {
    if (typeof value === 'function') {
      this.refuse(
        place,
        'a config holds no functions. Put a solver into a file, and name that under "module".',
      );
    }
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((member, index) => this.plainCopy(member, [...place, index]));
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return Object.fromEntries(members.map(([key, member]) => [key, this.plainCopy(member, [...place, key])]));
  }
}

function invalid(message: string): InputError {
  return new InputError(message, 'INVALID_CONFIG');
}

function readConfigFile(path: string): ConfigFile {
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_CONFIG_BYTES)
    throw invalid(`${path}: a config may have at most ${MAX_CONFIG_BYTES / 2 ** 20} MB. Is this one?`);
  return { path, text: readText(path).replace(ODD_SPACE, (_, kept?: string) => kept ?? ' ') };
}

function parse(file: ConfigFile): Node {
  const { path, text } = file;
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (error instanceof RangeError) throw invalid(`${path}: this JSON is nested too deeply.`);
    throw error;
  }
  if (!text.includes('{') || (root?.type !== 'object' && errors.length === 0)) {
    const cause = text.trim() === '' ? 'the file is empty' : 'this is not a config, which is a JSON object';
    throw invalid(`${path}: ${cause}. "thieflab init" writes one to start from.`);
  }
  if (root && errors.length === 0) return root;
  const { error, offset, length } = errors[0];
  const token = text.slice(offset, offset + Math.min(length, 40));
  const cause = /^[“”„‘’']/.test(token)
    ? 'JSON needs plain double quotes (")'
    : (SYNTAX_ERRORS[printParseErrorCode(error)] ??
      `${token} is not JSON. Keys and text go in double quotes`);
  throw invalid(located(file, offset, `${cause}.`));
}

function refuseDuplicateKeys(file: ConfigFile, node: Node): void {
  const seen = new Set<string>();
  for (const child of node.children ?? []) {
    if (child.type === 'property') {
      const key = child.children?.[0].value;
      if (seen.has(key)) throw invalid(located(file, child.offset, `duplicate key "${key}". Give it once.`));
      seen.add(key);
    }
    if (child.children) refuseDuplicateKeys(file, child);
  }
}

function located({ path, text }: ConfigFile, offset: number, message: string): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${message}`;
}
