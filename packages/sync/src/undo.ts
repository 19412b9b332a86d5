import type { Extension, FullCommit } from 'rowdex';
import { addedTo } from './counters.ts';
import type { Settings } from './options.ts';
import type { Entry, State } from './state.ts';

type Fields = Record<string, unknown>;

/** What an undo history has to know of sync. `discarded` has the entries that the present commit discards. */
export function undoHooks(
  state: State,
  { counters = {} }: Settings,
  discarded: ReadonlySet<string>,
): Extension {
  /** The ids of the rows that a commit puts in the outbox, or among the rejected. */
  const idsIn = ({ changes }: FullCommit, { name }: { name: string }): string[] =>
    changes.get(name)?.flatMap(({ after }) => (after as Entry | undefined)?.id ?? []) ?? [];

  return {
    takenBackBy(commit) {
      const ids = new Set([...idsIn(commit, state.rejected), ...discarded]);
      return ids.size > 0 ? earlier => idsIn(earlier, state.outbox).some(id => ids.has(id)) : undefined;
    },
    // An edit of a counter is a difference, so its undo takes off that difference and leaves what others have added.
    undoFields({ name }, { before, after }, current) {
      if (!Object.hasOwn(counters, name)) return undefined;
      const [was, became] = [before, after] as [Fields, Fields];
      const edited = counters[name]!.filter(
        field => (became[field] ?? null) !== null && became[field] !== was[field],
      );
      const each = (value: (field: string) => unknown): Fields =>
        Object.fromEntries(edited.map(field => [field, value(field)]));
      const old = each(field => was[field] ?? (typeof became[field] === 'bigint' ? 0n : 0));
      return addedTo(
        current,
        each(field => became[field]),
        old,
      );
    },
  };
}
