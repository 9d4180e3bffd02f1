import { InputError } from '../problem/input-error.js';
import type { Update } from './browser/update.js';
import { choiceOf } from './choice.js';
import { Drawings, type Urgency } from './drawings.js';
import { Follower, type Observation } from './follower.js';
import type { Watched } from './locate.js';
import { livePage, type Parts, partsOf } from './page/live-page.js';
import { runList } from './page/run-list.js';
import { runPage } from './runs.js';
import type { Snapshot } from './snapshot.js';

export interface Answer {
  readonly type: 'text/html' | 'text/plain' | 'application/json';
  readonly body: string;
}

/** All that is served. No path names a file. */
export class Site {
  /** The command that serves it is about to end, and a page gets its last update. */
  isEnding = false;
  private readonly follower: Follower;
  private readonly drawings: Drawings = new Drawings();

  constructor(private readonly watched: Watched) {
    this.follower = new Follower(watched.database);
  }

  /** Throws an `InputError` for what is not there. */
  async answer(path: string, query: URLSearchParams): Promise<Answer> {
    switch (path) {
      case '/': {
        const observation = await this.follower.observe();
        const name = observation.snapshot?.plan.name ?? this.watched.source;
        return {
          type: 'text/html',
          body: livePage(name, this.parts(observation, query, 'reload'), this.watched),
        };
      }
      case '/update':
        return { type: 'application/json', body: JSON.stringify(await this.update(query)) };
      case '/runs':
        return { type: 'text/html', body: runList(snapshotOf(await this.follower.observe()), query) };
      case '/run': {
        const observation = await this.follower.observe(true);
        const body = runPage(snapshotOf(observation), observation.writers, query, this.watched.source);
        return { type: 'text/html', body };
      }
      default:
        throw new InputError('There is no such page.');
    }
  }

  /** The parts whose tags the page does not `have`. */
  private async update(query: URLSearchParams): Promise<Update> {
    const isLast = this.isEnding;
    const atOnce = isLast || query.has('now');
    const parts = this.parts(await this.follower.observe(atOnce), query, atOnce ? 'now' : 'refresh');
    const known = query.getAll('have');
    const changed = Object.entries(parts).filter(([id, { tag }]) => !known.includes(`${id}:${tag}`));
    return { parts: Object.fromEntries(changed), isLast };
  }

  private parts(observation: Observation, query: URLSearchParams, urgency: Urgency): Parts {
    const { snapshot, isAtRest } = observation;
    const choice = choiceOf(query);
    const drawing = snapshot && this.drawings.get(snapshot, choice, urgency, isAtRest);
    return partsOf(this.watched, observation, choice, drawing);
  }
}

function snapshotOf({ snapshot }: Observation): Snapshot {
  if (snapshot) return snapshot;
  throw new InputError('No run is known yet.');
}
