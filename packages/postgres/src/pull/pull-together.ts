// Several users' pulls in one snapshot, with one read of the log and one of each table. It serves the usual pull: that
// of a client that had caught up a moment ago, and whose scope has not shifted since. All else is left to `pull`.

import { createParameters, type Database, type Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { readRow, selectRow } from '../schema/values.ts';
import { tablesBehind, type Selector } from '../scope/rule.ts';
import { MAX_SCOPE_LENGTH } from '../schema/triggers.ts';
import { readCursor, writeCursor, type SealedCursor } from './cursor.ts';
import { encodeFields, seenBy, type PullRequest, type Pulled } from './pull.ts';
import { askedKeys, inRow } from './rows.ts';
import { fixTogether, type Fixed } from './rule-at.ts';
import { columnsTested, isExact, matcher, readTail, type Tail, type Texts } from './tail.ts';
import { readStanding, type Standing } from './validity.ts';

/** So many entries of the log are read for each pull, at most. A pull by itself would cost more. */
const ENTRIES_PER_PULL = 200;
const MAX_ENTRIES = 5000;
/** A pull with more changed rows would keep the others waiting. */
const MAX_ROWS = 200;

/** A pull that can be shared. */
export interface Sharer extends PullRequest {
  sealed: SealedCursor;
}

/** `undefined` for a load, and where a policy may show each connection other rows. */
export function toSharer(request: PullRequest): Sharer | undefined {
  const sealed = readCursor(request.cursor);
  if (!sealed?.isAtRest || tablesBehind(request.accesses).some(table => table.hasPolicies)) return undefined;
  return { ...request, sealed };
}

/** Pulls with the same scopes and cursor, which get the same page. */
interface Party {
  members: Sharer[];
  fingerprint: string;
  since: string;
}

async function formParties(sharers: readonly Sharer[], standing: Standing): Promise<Party[]> {
  const alike = new Map<string, Omit<Party, 'since'>>();
  for (const sharer of sharers) {
    const fingerprint = standing.fingerprint(sharer.accesses);
    const id = fingerprint + sharer.cursor;
    if (!alike.has(id)) alike.set(id, { members: [], fingerprint });
    alike.get(id)!.members.push(sharer);
  }
  const parties = [...alike.values()].map(async party => {
    const { sealed } = party.members[0]!;
    const cursor = await sealed.open(party.fingerprint);
    return cursor && standing.continues(cursor, sealed.witness) ? [{ ...party, since: cursor.since }] : [];
  });
  return (await Promise.all(parties)).flat();
}

/** For each scope, the keys that were written in it. `undefined` if the tail cannot tell what the client lacks. */
function changedKeys(
  tail: Tail,
  { since, members }: Party,
  scopes: readonly Fixed[],
): Set<string>[] | undefined {
  const sources = scopes.flatMap(scope => scope.sources);
  if (!tail.covers(since) || ![...scopes, ...sources].every(({ rule }) => isExact(rule))) return undefined;
  // With no such entry, each scope has held the same values all along, so every entry in it was the user's.
  if (sources.some(source => tail.since(since, source).length > 0)) return undefined;
  const keys = scopes.map(scope => {
    const keyOf = (texts: Texts) => JSON.stringify(scope.table.key.map(({ name }) => texts[name]));
    return new Set(tail.since(since, scope).map(({ texts }) => keyOf(texts)));
  });
  const size = keys.reduce((sum, each) => sum + each.size, 0);
  return size <= Math.min(MAX_ROWS, members[0]!.pageSize) ? keys : undefined;
}

/** What a key of the log stands for now. */
interface Present {
  key: Fields;
  row?: { fields: Fields; texts: Texts; isRespelt: boolean };
}

async function readPresent(tx: Transaction, table: Table, keys: string[], tested: Column[]) {
  const parameters = createParameters();
  const asked = askedKeys(table, keys, parameters);
  const texts = tested.map(column => `left(${inRow(column)}::text, ${MAX_SCOPE_LENGTH + 1})`);
  const found = await tx.query<
    Record<'place' | 'key' | 'found_key' | 'texts', string> & { row: string | null }
  >(
    `select asked.place::text, ${selectRow(table.key, asked.part)} as key, found.* from ${asked.source}
     left join lateral (
       select ${selectRow(table.key, inRow)} as found_key, ${selectRow(table.visible, inRow)} as row,
         to_json(array[${texts.join(', ')}]::text[])::text as texts
       from ${table.sql} t where ${asked.match} limit 1
     ) found on true`,
    parameters.values,
  );
  const present = new Map<string, Present>();
  for (const { place, key, found_key, row, texts: json } of found) {
    const values = JSON.parse(json ?? '[]') as (string | null)[];
    present.set(keys[Number(place) - 1]!, {
      key: readRow(table.key, key),
      ...(row !== null && {
        row: {
          fields: encodeFields(readRow(table.visible, row)),
          texts: Object.fromEntries(tested.map(({ name }, i) => [name, values[i]])),
          isRespelt: key !== found_key,
        },
      }),
    });
  }
  return present;
}

function pageOf({ rule }: Selector, rows: readonly Present[]): Pulled['rows'][string] {
  const meets = matcher(rule);
  const page: Pulled['rows'][string] = { put: [], delete: [] };
  for (const { key, row } of rows) {
    const isTheirs = row && meets(row.texts);
    if (isTheirs) page.put.push(row.fields);
    if (!isTheirs || row.isRespelt) page.delete.push(key);
  }
  return page;
}

async function pullIn(tx: Transaction, sharers: readonly Sharer[]): Promise<Map<Sharer, Pulled>> {
  const pages = new Map<Sharer, Pulled>();
  const witnesses = sharers.map(({ sealed }) => sealed.witness);
  const standing = await readStanding(tx, tablesBehind(sharers.flatMap(each => each.accesses)), witnesses);
  const parties = standing ? await formParties(sharers, standing) : [];
  if (!standing || parties.length === 0) return pages;

  const accessesOf = (party: Party) => party.members[0]!.accesses;
  const fixed = await fixTogether(tx, parties.flatMap(accessesOf));
  const tail = await readTail(
    tx,
    parties.map(party => party.since),
    [...fixed.values()].flatMap(scope => [scope, ...scope.sources]),
    Math.min(sharers.length * ENTRIES_PER_PULL, MAX_ENTRIES),
  );
  const served = parties.flatMap(party => {
    const scopes = accessesOf(party).map(access => fixed.get(access)!);
    const keys = changedKeys(tail, party, scopes);
    return keys ? [{ ...party, scopes: scopes.map((scope, i) => ({ ...scope, keys: keys[i]! })) }] : [];
  });

  const scopes = served.flatMap(party => party.scopes);
  const present = new Map<Table, Map<string, Present>>();
  for (const [table, tested] of columnsTested(scopes)) {
    const keys = new Set(scopes.flatMap(scope => (scope.table === table ? [...scope.keys] : [])));
    if (keys.size > 0) present.set(table, await readPresent(tx, table, [...keys], [...tested]));
  }

  const { now, witness, hasSpellings } = standing;
  const seen = seenBy(now);
  const answers = served.map(async ({ members, fingerprint, scopes: own }) => {
    const rows = own.map(scope => {
      const changed = [...scope.keys].map(key => present.get(scope.table)!.get(key)!);
      return [scope.table.collection, pageOf(scope, changed)] as const;
    });
    const cursor = await writeCursor({ since: now }, witness, fingerprint);
    const page = { reset: false, rows: Object.fromEntries(rows), cursor, more: false, seen, hasSpellings };
    for (const member of members) {
      // A row that a commit names and that the log does not is one that the commit did not change.
      const hasAll = member.named.every(
        ({ access, key }) => own.find(({ table }) => table === access.table)?.keys.has(key) ?? true,
      );
      if (hasAll) pages.set(member, page);
    }
    if (standing.isLogLong) members[0]!.onLongLog(members[0]!.accesses);
  });
  await Promise.all(answers);
  return pages;
}

/** The pages of those pulls that are of the usual kind. */
export function pullTogether(database: Database, sharers: readonly Sharer[]): Promise<Map<Sharer, Pulled>> {
  return database.transaction('shared read', tx => pullIn(tx, sharers));
}
