import { expect, test } from 'vitest';
import { insert, owned, wireClient, type Server } from '../server.ts';
import { TEAM_TABLES, teamRules } from '../teams.ts';

export function messageTests(server: Server): void {
  test('names the table and the column that a value does not fit', async () => {
    await server.exec(`create type mood as enum ('calm');
      alter table notes add mood mood, add code varchar(2), add tags int[], add meta jsonb,
        add secret int generated always as (1 / (stars - 7)) stored`);
    const tables = { notes: { scope: owned, hidden: ['secret'] } };
    const client = wireClient(await server.handler({ tables }), 'a');
    const fine = { id: '1', mood: 'calm', code: 'ab', tags: [1], meta: { a: 1 }, stars: 1 };
    const messageFor = async (set: object) =>
      (await client.push(insert('notes', { ...fine, ...set })))?.message;
    const bad = { mood: 'cross', code: 'abc', tags: [1.5], meta: '\0', stars: 3e10, title: 'a\0' };
    for (const [field, value] of Object.entries(bad))
      expect(await messageFor({ [field]: value })).toContain(`does not fit notes.${field} `);
    expect(await messageFor({ title: 5 })).toBe('In notes, "title" must be a string.');
    expect(await messageFor({ stars: 7 })).toContain('does not fit its column in a write to notes ');
    expect(await messageFor({ secret: 1 })).toBe((await messageFor({ nope: 1 }))?.replace('nope', 'secret'));
  });

  test('says that a hidden column does not exist', async () => {
    const tables = { notes: { scope: owned, hidden: ['secret'] } };
    await expect(server.handler({ tables })).rejects.toThrow('notes.secret does not exist');
  });

  test('says that the parent of a forbidden row may be missing', async () => {
    await server.exec(TEAM_TABLES);
    const client = wireClient(await server.handler({ tables: teamRules }), 'a', 'issues');
    expect(await client.push(insert('issues', { id: 'i', project: 'gone' }))).toEqual({
      code: 'FORBIDDEN',
      message: expect.stringContaining('may also be missing'),
    });
  });
}
