import { resolve } from 'node:path';
import { type ClusterState, readClusterState, ShardFolder } from '../../experiment/cluster/shard-folder.js';
import { type Activity, isOnThisHost, readActivity } from '../../experiment/running/activity.js';

/** Who is writing an experiment's databases, and which of them may therefore be opened here. */
export interface Writers extends ClusterState {
  readonly mayOpenMain: boolean;
  /** The session on the main database, or else those of Slurm's tasks. */
  readonly sessions: readonly (Activity & { readonly task?: number })[];
  /** The host that is writing the main database, if it is not this one. */
  readonly otherHost?: string;
  /** Slurm was asked, which must not be done often. */
  readonly askedSlurm: boolean;
}

/** Finds out who is writing an experiment, without opening a database. */
export async function readWriters(database: string): Promise<Writers> {
  const session = readActivity(database);
  if (session) {
    const alone = { tasks: new Map(), merge: 'none', sessions: [session], askedSlurm: false } as const;
    return isOnThisHost(session)
      ? { ...alone, readable: [resolve(database)], mayOpenMain: true }
      : { ...alone, readable: [], mayOpenMain: false, otherHost: session.host };
  }
  const folder = new ShardFolder(database);
  const cluster = await readClusterState(database);
  const sessions = [...cluster.tasks]
    .filter(([, state]) => state !== 'PENDING')
    .sort(([a], [b]) => a - b)
    .flatMap(([task]) => {
      const activity = readActivity(folder.shard(task));
      return activity ? [{ ...activity, task }] : [];
    });
  const mayOpenMain = cluster.readable.includes(folder.database);
  return { ...cluster, sessions, mayOpenMain, askedSlurm: folder.jobs.length > 0 };
}
