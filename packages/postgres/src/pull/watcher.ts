import { createParameters, type Database } from '../database.ts';
import { admits, type View } from '../scope.ts';
import { unseenBy } from './log.ts';

export interface Watcher {
  /** Calls `wake` once watching has begun, and then after changes within these views. */
  add(views: readonly View[], wake: () => void): () => void;
  /** Looks now, because this handler has just written. */
  look(): void;
  /** Resolves when no query is under way. */
  idle(): Promise<void>;
}

interface Listener {
  views: readonly View[];
  wake: () => void;
  started: boolean;
}

/** A changed table, and the scope columns of a changed row as text (`null` after a truncate). */
type Touch = [relation: string, values: Record<string, string | null> | null];

/**
 * Tells open streams when to pull, with one query for all of them. It polls, because LISTEN would hold a
 * connection of the pool for good and does not work through a transaction pooler.
 */
export function createWatcher(
  database: Database,
  interval: number,
  onError: (error: unknown) => void,
): Watcher {
  const listeners = new Set<Listener>();
  let since: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running: Promise<void> | undefined;
  let again = false;
  let failing = false;

  async function readTouches(audience: readonly Listener[]): Promise<Touch[]> {
    const parameters = createParameters();
    const conditions = audience.flatMap(({ views }) => views.flatMap(view => view.conditions));
    const columns = parameters.add(JSON.stringify([...new Set(conditions.map(c => c.column.name))]), 'jsonb');
    const ranges = (since ? unseenBy(since, parameters) : ['false']).map(
      unseen => `select relation, image from rowdex.changes where ${unseen}`,
    );
    const [row] = await database.query<{ now: string; touches: string | null }>(
      `select pg_current_snapshot()::text as now, (
         select jsonb_agg(distinct jsonb_build_array(relation, (
           select jsonb_object_agg(name, image ->> name) from jsonb_array_elements_text(${columns}) name
           where image is not null
         )))::text
         from (${ranges.join(' union all ')}) entry
       ) as touches`,
      parameters.values,
    );
    since = row?.now;
    return JSON.parse(row?.touches ?? '[]') as Touch[];
  }

  async function wakeConcerned(): Promise<void> {
    // Those who join during the query wait for the next one, which will ask for their columns.
    const audience = [...listeners];
    const touches = await readTouches(audience);
    const isTouched = (view: View) =>
      touches.some(
        ([relation, values]) =>
          relation === view.table.relation && admits(view, column => values?.[column.name]),
      );
    for (const listener of audience) {
      if (listeners.has(listener) && (!listener.started || listener.views.some(isTouched))) listener.wake();
      listener.started = true;
    }
  }

  async function run(): Promise<void> {
    again = false;
    try {
      await wakeConcerned();
      failing = false;
    } catch (error) {
      if (!failing) onError(error);
      failing = true;
    }
    running = undefined;
    if (listeners.size === 0) since = undefined;
    else timer = setTimeout(look, again && !failing ? 0 : interval);
  }

  function look(): void {
    again = true;
    if (running || listeners.size === 0) return;
    clearTimeout(timer);
    running = run();
  }

  return {
    add(views, wake) {
      const listener = { views, wake, started: false };
      listeners.add(listener);
      look();
      return () => {
        listeners.delete(listener);
        if (listeners.size > 0) return;
        clearTimeout(timer);
        since = undefined;
      };
    },
    look,
    idle: async () => running,
  };
}
