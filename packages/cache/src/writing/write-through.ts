import { applyPatch, diffFields, type Key, patchFields, RowdexError } from 'rowdex';
import { checkKey, checkOpen } from '../context.ts';
import { aborted, listed } from '../loading/requests.ts';
import { abortSignal, callback, checkOptions, checkValue, flag, object, type Rule } from '../options.ts';
import type { Parts } from '../parts.ts';
import type { Settle, Write } from './settle.ts';
import type { Source, WriteOptions, WriteThrough, WriteThroughOptions } from './types.ts';
import type { Layer, Stack } from './unconfirmed.ts';

const rules: Record<keyof WriteThroughOptions<object>, Rule> = {
  optimistic: flag,
  answer: ["'store' or 'drop'", value => value === 'store' || value === 'drop'],
  preview: callback,
};

/** What tells the four kinds of write apart. */
interface Plan<Row> {
  readonly kind: Write<Row>['kind'];
  /** Unknown for a draft without one. */
  readonly key: Key | undefined;
  /** Makes the change in the collection, which may refuse it, and returns how to make it again. */
  show(stack: Stack<Row>): Layer<Row>['apply'];
  send(stack: Stack<Row>, signal: AbortSignal): unknown;
}

export function createWriteThrough<Row extends object, Draft>(
  { context, expiry, races, send, unconfirmed }: Parts<Row>,
  settle: Settle<Row>,
  source: Source<Row, Key, Draft>,
  options: WriteThroughOptions<Row, Draft>,
): WriteThrough<Row, Key, Draft> {
  const { collection, feed, name, settings } = context;
  checkValue(name, 'the source', source, object);
  const { optimistic: usually = false, answer: mode = 'store', preview } = checkOptions(name, options, rules);

  function begin(plan: Plan<Row>, optimistic: boolean): Write<Row> {
    const stack = unconfirmed.open(plan.key);
    const layer: Layer<Row> = {
      pending: true,
      hides: optimistic && plan.kind === 'delete',
      apply: row => row,
    };
    if (plan.kind === 'create' && stack.layers.length === 0) stack.known = true;
    stack.layers.push(layer);
    // Taken before the change shows, because its listeners may write to the same row.
    const { turn } = stack;
    let endTurn!: () => void;
    stack.turn = new Promise<void>(resolve => (endTurn = resolve)).then(() => turn);
    try {
      if (optimistic) feed.commit('optimistic', () => void (layer.apply = plan.show(stack)));
    } catch (error) {
      unconfirmed.remove(stack, layer);
      unconfirmed.release(stack);
      endTurn();
      throw error;
    }
    return { stack, layer, kind: plan.kind, optimistic, turn, endTurn, ticket: races.open() };
  }

  async function complete(
    plan: Plan<Row>,
    write: Write<Row>,
    signal?: AbortSignal,
  ): Promise<Row | undefined> {
    const { stack, kind, turn } = write;
    const controller = new AbortController();
    const abort = (): void => signal && controller.abort(aborted(context, signal));
    signal?.addEventListener('abort', abort);
    let answer: Row | undefined;
    try {
      answer = await send({
        what: `${kind} ${plan.key === undefined ? 'a row' : `row ${listed([plan.key])}`}`,
        failure: 'WRITE_FAILED',
        controller,
        async run(own) {
          if (turn) await turn;
          own.throwIfAborted();
          const returned = await plan.send(stack, own);
          return kind === 'delete' ? undefined : ((returned ?? undefined) as Row | undefined);
        },
      });
    } catch (error) {
      settle.undo(write);
      throw error;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
    try {
      settle.confirm(write, answer, mode === 'store' && settings.enabled && !context.closed);
    } catch (cause) {
      settle.confirm(write, undefined, false);
      const message = `The source of ${collection.name} accepted a ${kind}, but its answer is not a valid row (${cause}). Return the row, or nothing.`;
      throw new RowdexError('INVALID_ROW', message, { cause });
    }
    return answer;
  }

  function run(plan: Plan<Row>, writeOptions: WriteOptions = {}): Promise<Row | undefined> {
    checkOpen(context);
    checkValue(name, `the source's ${plan.kind}`, source[plan.kind], callback);
    const { signal, optimistic = usually } = checkOptions(name, writeOptions, {
      signal: abortSignal,
      optimistic: flag,
    });
    if (signal?.aborted) throw aborted(context, signal);
    const write = begin(plan, optimistic);
    return complete(plan, write, signal).finally(() => {
      races.close([write.ticket]);
      unconfirmed.release(write.stack);
      write.endTurn();
    });
  }

  /** A change that the source has not confirmed does not make the row any fresher. */
  function keepingDeadline(row: Row): Row {
    if (expiry.deadlineOf(collection.keyOf(row))) expiry.keep(row);
    return row;
  }

  function keyIfAny(draft: unknown): Key | undefined {
    try {
      return collection.keyOf(draft as Row);
    } catch {
      return undefined;
    }
  }

  return {
    async create(draft, writeOptions) {
      const optimistic = writeOptions?.optimistic ?? usually;
      const shown = optimistic && preview ? preview(draft) : (draft as unknown as Row);
      const show = (stack: Stack<Row>): Layer<Row>['apply'] => {
        const row = collection.insert(shown);
        if (stack.key === undefined) unconfirmed.move(stack, collection.keyOf(row));
        return () => row;
      };
      return run(
        { kind: 'create', key: keyIfAny(shown), show, send: (_, signal) => source.create?.(draft, signal) },
        writeOptions,
      );
    },
    async update(row, writeOptions) {
      const show = (): Layer<Row>['apply'] => {
        // The row is mostly what was read, which the schema must not strip or convert again.
        const key = collection.keyOf(row);
        const stored = keepingDeadline(
          collection.has(key) ? collection.update(key, () => row) : collection.put(row),
        );
        return () => stored;
      };
      const plan: Plan<Row> = {
        kind: 'update',
        key: collection.keyOf(row),
        show,
        send: ({ assigned }, signal) => source.update?.({ ...row, ...assigned }, signal),
      };
      return run(plan, writeOptions);
    },
    async patch(key, fields, writeOptions) {
      checkKey(context, key);
      checkValue(name, 'the fields to patch', fields, object);
      const own = { ...fields } as Partial<Row>;
      const show = (): Layer<Row>['apply'] => {
        const before = collection.get(key);
        const stored = before && keepingDeadline(collection.update(key, own));
        // Laid on another row, the patch must again come out as the schema left it.
        const normalised = diffFields(before ? applyPatch(before, own) : {}, stored ?? {});
        return row => row && patchFields(applyPatch(row, own), normalised);
      };
      return run(
        { kind: 'patch', key, show, send: (stack, signal) => source.patch?.(stack.key ?? key, own, signal) },
        writeOptions,
      );
    },
    async delete(key, writeOptions) {
      checkKey(context, key);
      const show = (): Layer<Row>['apply'] => {
        collection.delete(key);
        return () => undefined;
      };
      await run(
        { kind: 'delete', key, show, send: (stack, signal) => source.delete?.(stack.key ?? key, signal) },
        writeOptions,
      );
    },
  };
}
