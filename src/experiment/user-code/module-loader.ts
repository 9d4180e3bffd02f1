import nodeModule from 'node:module';
import { pathToFileURL } from 'node:url';
import { load, resolve } from './module-hooks.js';

let isPrepared = false;

/**
 * Imports a user's JavaScript or TypeScript file, and gives its exports. From then on this thread loads all TypeScript
 * through module-hooks.ts, and its stack traces name the lines of the source. A program may load a
 * module again after an edit, so `version` keeps Node from answering out of its cache.
 */
export function importUserModule(path: string, version?: string): Promise<Record<string, unknown>> {
  if (!isPrepared) {
    isPrepared = true;
    process.setSourceMapsEnabled(true);
    // `registerHooks` came with Node 22.15, and replaces `register`.
    const { registerHooks } = nodeModule as { registerHooks?: (hooks: object) => void };
    if (registerHooks) registerHooks({ resolve, load });
    else nodeModule.register('./module-hooks.js', import.meta.url);
  }
  return import(pathToFileURL(path).href + (version ? `?${version}` : ''));
}

/** The object that a module exports by default, also from CommonJS, if it has the function `method`. */
export function exportedObject<T>(exports: Record<string, unknown>, method: keyof T & string): T {
  const candidates = [exports.default, Object(exports.default).default, exports];
  const found = candidates.find((candidate) => typeof candidate?.[method] === 'function');
  if (found) return found;
  throw new Error(`its default export must be an object with a function "${method}"`);
}
