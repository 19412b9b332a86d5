// Keys that a sequence counts out. Devices pick them too, so the sequence must keep ahead, and two can pick the same.

import type { Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import type { Table } from '../schema/catalogue.ts';
import { referencesAmong } from '../schema/references.ts';
import type { Access } from '../scope/rule.ts';
import { idOf, isCounted, isObject, rowId, type Change } from './changes.ts';
import { Refusal } from './refusal.ts';

/** A key further ahead leaves the sequence alone, or one write could use it up. */
const MAX_STEPS = 100_000;

// By nextval, because setval could take the sequence back behind a value that another session has just drawn.
const ADVANCE = `
with drawn as materialized (
  select seqrelid, ceil(($2::text::numeric - nextval(seqrelid)) / seqincrement) as steps from pg_sequence
  where seqrelid = $1::text::regclass and case when has_sequence_privilege(seqrelid, 'usage') then coalesce(
    ceil(($2::text::numeric - pg_sequence_last_value(seqrelid)) / seqincrement) between 1 and ${MAX_STEPS}, true
  ) end
)
select count(nextval(seqrelid))::text from drawn, generate_series(1, case when steps <= ${MAX_STEPS} then steps end)`;

/** Takes the table's sequences past a key that a client chose, so that the backend's next insert finds a free one. */
export async function advanceSequences(tx: Transaction, table: Table, key: Fields): Promise<void> {
  for (const { sequence, field, kind } of table.key) {
    if (sequence && kind !== 'text') await tx.query(ADVANCE, [sequence, String(key[field])]);
  }
}

/** Follows, through a request, the counted keys whose insert was refused. Such a key may be another row's. */
export interface LostKeys {
  /** Takes in a commit's outcome. */
  note(changes: readonly unknown[], refused: boolean): void;
  /** Refuses changes that edit or refer to such a key. `earlier` are those that the client knows of. */
  check(changes: readonly Change[], earlier: unknown): void;
}

export function trackLostKeys(accesses: ReadonlyMap<string, Access>): LostKeys {
  const outcomes = new Map<string, boolean>();

  function countedId(row: unknown): string[] {
    if (!isObject(row) || !isObject(row.key)) return [];
    const table = accesses.get(row.collection as string)?.table;
    const isScalar = Object.values(row.key).every(part => typeof part !== 'object');
    return table && isCounted(table) && isScalar ? [idOf(table, row.key)] : [];
  }

  return {
    note(changes, refused) {
      const inserts = changes.filter(
        change => isObject(change) && change.op === 'insert' && !change.restores,
      );
      for (const id of inserts.flatMap(countedId)) outcomes.set(id, refused);
    },
    check(changes, earlier) {
      const known = new Set(Array.isArray(earlier) ? earlier.flatMap(countedId) : []);
      if (known.size === 0 && ![...outcomes.values()].includes(true)) return;
      const isNew = (change: Change) => change.op === 'insert' && change.ifTaken !== 'keep';
      const made = new Set(changes.filter(isNew).map(({ access, key }) => idOf(access.table, key)));
      const isLost = (id: string) => !made.has(id) && (outcomes.get(id) ?? known.has(id));
      const references = referencesAmong([...accesses.values()].map(access => access.table));
      for (const { access, key, fields, to } of changes) {
        const row = { ...key, ...fields, ...to };
        const parents = references
          .filter(({ collection }) => collection === access.table.collection)
          .map(({ fields: own, parent, parentFields }) => {
            const parts = accesses
              .get(parent)!
              .table.key.map(({ field }) => row[own[parentFields.indexOf(field)]!]);
            return rowId(
              parent,
              parts.map(part => (typeof part === 'object' ? null : part)),
            );
          });
        if (![idOf(access.table, key), ...parents].some(isLost)) continue;
        throw new Refusal(
          'NOT_FOUND',
          'The commit builds on a row whose insert was refused. Write both again.',
        );
      }
    },
  };
}
