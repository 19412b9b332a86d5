import { createParameters, type Database } from '../database.ts';
import { isFixed, subqueriesOf } from '../scope/rule.ts';
import type { Session } from '../session.ts';
import { createAudience, type Interest, type Touch } from './audience.ts';
import { unseenBy } from './log.ts';
import { createRuleAt } from './rule-at.ts';

/** More transactions and scopes than this wake every stream, which bounds the work of one look. */
const MAX_TOUCHES = 2000;

/** Milliseconds between looks for each writing request that is under way, and at most. */
const PAUSE_PER_WRITER = 2;
const MAX_PAUSE = 1000;

export interface Watcher {
  /** Calls `wake` once watching has begun, and then after changes within the session's scopes. */
  add(session: Session, wake: Listener['wake']): () => void;
  /** Looks soon, because this handler has just written, for one of so many requests with commits that are under way. */
  look(writers: number): void;
  /** Resolves when no query is under way. */
  idle(): Promise<void>;
}

interface Listener {
  session: Session;
  /** Without `xids`, the changes are not known one by one. */
  wake: (xids?: readonly number[]) => void;
  /** Its interests are to be read at the next look. */
  isOutdated: boolean;
}

async function readInterests({ database, accesses }: Session): Promise<Interest[]> {
  const interests = [...accesses.values()].flatMap(access =>
    [access, ...subqueriesOf(access.rule)].map(({ table, rule }, i) => ({
      relation: table.relation,
      rule,
      isSelected: i > 0,
    })),
  );
  if (interests.every(({ rule }) => isFixed(rule))) return interests;
  return database.transaction('read', async tx => {
    const ruleAt = createRuleAt(tx);
    for (const interest of interests) interest.rule = await ruleAt(interest.rule);
    return interests;
  });
}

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
  const audience = createAudience<Listener>();
  let since: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running: Promise<void> | undefined;
  let lastLook = 0;
  /** The least time from the last look to the next, if one has been asked for. */
  let pause: number | undefined;
  let failing = false;

  async function readTouches(): Promise<Touch[]> {
    const parameters = createParameters();
    const columns = parameters.add(JSON.stringify(audience.columns()), 'jsonb');
    const ranges = (since ? unseenBy(since, parameters) : ['false']).map(
      unseen => `select relation, image, xid from rowdex.changes where ${unseen}`,
    );
    const [row] = await database.query<{ now: string; touches: string | null }>(
      `select pg_current_snapshot()::text as now, (
         select jsonb_agg(touch)::text from (
           select distinct jsonb_build_array(relation, (
             select jsonb_object_agg(name, image ->> name) from jsonb_array_elements_text(${columns} -> relation) name
             where image is not null
           ), xid::text::int8) as touch
           from (${ranges.join(' union all ')}) entry limit ${MAX_TOUCHES + 1}
         ) touches
       ) as touches`,
      parameters.values,
    );
    since = row?.now;
    return JSON.parse(row?.touches ?? '[]') as Touch[];
  }

  // Interests are read after the look and before the wake, so any change that outdates them is met by a later look.
  async function refresh(listener: Listener): Promise<void> {
    const interests = await readInterests(listener.session);
    if (!listeners.has(listener)) return;
    audience.set(listener, interests);
    listener.isOutdated = false;
    listener.wake();
  }

  async function wakeConcerned(): Promise<void> {
    const touches = await readTouches();
    const concerned =
      touches.length > MAX_TOUCHES
        ? [...listeners].map(each => [each, 'outdated'] as const)
        : audience.concerned(touches);
    for (const [listener, xids] of concerned) {
      if (xids === 'outdated') listener.isOutdated = true;
      else if (!listener.isOutdated) listener.wake([...xids]);
    }
    const outcomes = await Promise.allSettled([...listeners].filter(each => each.isOutdated).map(refresh));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  async function run(): Promise<void> {
    pause = undefined;
    lastLook = performance.now();
    try {
      await wakeConcerned();
      failing = false;
    } catch (error) {
      if (!failing) onError(error);
      failing = true;
    }
    running = undefined;
    if (listeners.size === 0) since = undefined;
    else schedule();
  }

  function schedule(): void {
    if (running || listeners.size === 0) return;
    clearTimeout(timer);
    // Counted from the last look, so that asking again never puts the next one off.
    const wait = pause === undefined ? interval : lastLook + (failing ? interval : pause) - performance.now();
    if (wait <= 0) running = run();
    else timer = setTimeout(() => void (running = run()), wait);
  }

  // While writers queue, calling for more requests would slow them all, and their answers bring the news anyway.
  function look(writers: number): void {
    const wanted = Math.min(writers * PAUSE_PER_WRITER, MAX_PAUSE);
    pause = Math.max(pause ?? 0, wanted);
    schedule();
  }

  return {
    add(session, wake) {
      const listener = { session, wake, isOutdated: true };
      listeners.add(listener);
      look(0);
      return () => {
        listeners.delete(listener);
        audience.set(listener, []);
        if (listeners.size > 0) return;
        clearTimeout(timer);
        since = undefined;
      };
    },
    look,
    idle: async () => running,
  };
}
