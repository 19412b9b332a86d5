import { expect, test } from 'vitest';
import { insert, update, wireClient, type Server } from '../server.ts';

const nested = (depth: number): unknown => (depth === 0 ? 1 : [nested(depth - 1)]);
const AWKWARD = `'"\\ {a,b} NULL $1 ; -- é 🎉\n`;
const TYPES = `create type mood as enum ('calm', 'odd one'); create domain code as varchar(3);`;

export function valueTests(server: Server): void {
  async function clientFor(columns: string, key = ['id']) {
    await server.exec(`${TYPES} create table things (${columns})`);
    return wireClient(
      await server.handler({ tables: { things: { scope: () => ({}) } } }),
      'a',
      'things',
      key,
    );
  }

  test.each<[string, unknown[]]>([
    ['text', ['', AWKWARD, null]],
    ['char(3)', ['abc']],
    ['boolean', [true, false]],
    ['integer', [0, -(2 ** 31)]],
    ['double precision', [0.1 + 0.2, 5e-324, -0, NaN, -Infinity]],
    ['bigint', [0n, 2n ** 63n - 1n, -(2n ** 63n)]],
    ['numeric', ['12345678901234567890.123456789012345678900', '-0.10', 'NaN']],
    [
      'timestamptz',
      [new Date(1), new Date('0001-01-01Z'), new Date('-000043-03-15T12:00Z'), new Date(8e15), 'infinity'],
    ],
    ['timestamp', [new Date('2024-03-31T02:30:00.123Z')]],
    ['date', [new Date('2024-02-29T00:00Z')]],
    ['time', ['12:30:00']],
    ['interval', ['3 days']],
    ['uuid', ['0f8fad5b-d9cb-469f-a165-70867728950e']],
    ['jsonb', [{ a: [1, null, { b: AWKWARD }], $type: 'Date' }, [], 'text', '1', 1.5, false, nested(64)]],
    ['json', [{ z: 1, a: 2 }]],
    ['bytea', [new Uint8Array(), Uint8Array.from({ length: 256 }, (_, i) => i)]],
    ['mood', ['odd one']],
    ['code', ['abc']],
    ['text[]', [[], [AWKWARD, null, 'NULL', '']]],
    [
      'integer[]',
      [
        [
          [1, 2],
          [3, null],
        ],
      ],
    ],
    ['bigint[]', [[2n ** 62n + 1n]]],
    ['numeric[]', [['1.10']]],
    ['boolean[]', [[true, null]]],
    ['timestamptz[]', [[new Date(5), null]]],
    ['jsonb[]', [[{ a: AWKWARD }, [1, 2]]]],
    ['bytea[]', [[new Uint8Array([0, 92, 34])]]],
    ['mood[]', [['calm', 'odd one']]],
    ['code[]', [['abc']]],
  ])('round-trips %s', async (type, values) => {
    const client = await clientFor(`id integer primary key, value ${type}`);
    const rows = values.map((value, id) => ({ id, value }));
    expect(await client.push(...rows.map(row => insert('things', row)))).toBeUndefined();
    expect(await client.pull()).toStrictEqual(rows);
  });

  test.each<[string, unknown[]]>([
    ['text', [5, {}, 'a\0b']],
    ['varchar(3)', ['abcd']],
    ['code', ['abcd']],
    ['code[]', [['abcd'], 'abc']],
    ['integer', [1.5, 2 ** 31, 'x', NaN]],
    ['boolean', ['yes']],
    ['timestamptz', [new Date(NaN), 5, 'soon']],
    ['jsonb', [{ at: new Date(0) }, new Map(), NaN, nested(65), nested(150)]],
    ['bytea', ['text']],
    ['mood', ['angry']],
    ['integer[]', [[[1], [2, 3]]]],
  ])('refuses what %s cannot hold, rather than changing it', async (type, values) => {
    const client = await clientFor(`id integer primary key, value ${type}`);
    for (const value of values) {
      expect(await client.push(insert('things', { id: 1, value }))).toMatchObject({ code: 'INVALID_VALUE' });
    }
    expect(await client.pull()).toEqual([]);
  });

  test('stores values that plain SQL reads as they were meant', async () => {
    const client = await clientFor(
      'id integer primary key, at timestamptz, doc jsonb, data bytea, price numeric(6,2)',
    );
    const data = new Uint8Array([9, 1, 2]).subarray(1);
    await client.push(insert('things', { id: 1, at: new Date(1500), doc: { a: 1 }, data, price: 1.5 }));
    const sql = `select extract(epoch from at)::float8 as at, doc ->> 'a' as a, encode(data, 'hex') as data from things`;
    expect(await server.rows(sql)).toEqual([{ at: 1.5, a: '1', data: '0102' }]);
    expect(await client.pull()).toMatchObject([{ price: '1.50' }]);
  });

  test('reads the same values under any session settings', async () => {
    const client = await clientFor('id integer primary key, at timestamptz, day date, data bytea');
    const row = {
      id: 1,
      at: new Date(1e12),
      day: new Date('2020-01-02T00:00Z'),
      data: new Uint8Array([0, 65]),
    };
    // The pool hands out the connection that was used last.
    await server.exec(
      `set timezone = 'Asia/Kolkata'; set datestyle = 'SQL, DMY'; set bytea_output = 'escape'`,
    );
    await client.push(insert('things', row));
    expect(await client.pull()).toEqual([row]);
    await server.exec('reset timezone; reset datestyle; reset bytea_output');
  });

  test('sends defaults, generated values and the work of triggers back', async () => {
    const client = await clientFor(`id text primary key, n integer default 4, loud text,
      twice integer generated always as (n * 2) stored, serial integer generated always as identity`);
    await server.exec(`create function shout() returns trigger language plpgsql as
      $$ begin new.loud = upper(new.loud); return new; end $$;
      create trigger shout before insert on things for each row execute function shout()`);
    await client.push(insert('things', { id: 'x', loud: 'hey', twice: 0 }));
    expect(await client.pull()).toEqual([{ id: 'x', n: 4, loud: 'HEY', twice: 8, serial: 1 }]);
    await client.push(update('things', 'x', { n: 5 }));
    expect(await client.pull()).toMatchObject([{ n: 5, twice: 10 }]);
    await client.push(update('things', 'x', { loud: undefined }, ['n', 'twice']));
    expect(await client.pull()).toMatchObject([{ n: 4, twice: 8, loud: null }]);
  });

  test('gives bigint keys and references as numbers, or as text where a number would round', async () => {
    const client = await clientFor('id bigint primary key, parent bigint references things');
    await client.pull();
    await server.exec('insert into things values (1, null), (9007199254740993, 1)');
    expect(await client.pull()).toEqual([
      { id: '9007199254740993', parent: 1 },
      { id: 1, parent: null },
    ]);
    await server.exec('delete from things where parent = 1');
    expect(await client.ids()).toEqual([1]);
  });

  test('syncs a compound key with a date in it', async () => {
    const client = await clientFor('day date, slot integer, primary key (day, slot)', ['slot', 'day']);
    const key = { day: '2024-05-06', slot: 2 };
    await client.push({ op: 'insert', collection: 'things', key, set: {} });
    expect(await client.pull()).toEqual([key]);
    await server.exec('delete from things');
    expect(await client.pull()).toEqual([]);
  });

  test('delivers JSON that is too deep for a row as text', async () => {
    const client = await clientFor('id integer primary key, doc jsonb');
    const text = JSON.stringify(nested(500));
    await server.rows('insert into things values (1, $1::text::jsonb)', [text]);
    expect(await client.pull()).toEqual([{ id: 1, doc: text }]);
  });
}
