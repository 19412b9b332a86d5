import { createHistory, references } from 'rowdex';
import type { TableOptions } from 'rowdex/postgres';
import { describe, expect, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';

const LIMITS: [string, Partial<TableOptions<string>>, string][] = [
  ["another's", { writeScope: author => ({ author }) }, 'FORBIDDEN'],
  ['read-only', { readOnly: true }, 'READ_ONLY'],
];

export function followerTests(server: Server): void {
  describe.each(LIMITS)('%s', (_, limit, code) => {
    async function open() {
      await server.exec(`create table issues (id text primary key);
        create table comments (id text primary key, author text,
          issue text references issues on delete cascade on update cascade, pin text references issues on delete set null);
        create table votes (issue text references issues on delete cascade on update cascade, author text, primary key (issue, author));
        insert into issues values ('i'), ('pinned'), ('other');
        insert into comments values ('c', 'b', 'i', 'pinned'); insert into votes values ('i', 'b')`);
      const child = { ...everyone, ...limit };
      const app = openApp(
        await server.handler({ tables: { issues: everyone, comments: child, votes: child } }),
        { issues: 'id', comments: 'id', votes: ['issue', 'author'] },
      );
      references(app.comments, 'issue', app.issues, { onDelete: 'cascade' });
      references(app.comments, 'pin', app.issues, { onDelete: 'clear' });
      references(app.votes, 'issue', app.issues, { onDelete: 'cascade' });
      await app.link.settled();
      async function outcome() {
        await app.link.settled();
        const [comments, votes] = [await server.rows('table comments'), await server.rows('table votes')];
        expect([app.comments.all(), app.votes.all()]).toEqual([comments, votes]);
        return { comments, votes, codes: app.link.rejected().map(each => each.code) };
      }
      return { ...app, history: createHistory(app.db), outcome, start: await outcome() };
    }

    test('follow a rekey, a clear and a delete of their parent', async () => {
      const { issues, outcome } = await open();
      issues.rekey('i', 'j');
      expect(await outcome()).toMatchObject({
        comments: [{ issue: 'j' }],
        votes: [{ issue: 'j' }],
        codes: [],
      });
      issues.delete('pinned');
      expect(await outcome()).toMatchObject({ comments: [{ pin: null }], codes: [] });
      issues.delete('j');
      expect(await outcome()).toEqual({ comments: [], votes: [], codes: [] });
    });

    test.each(['i', 'pinned'])('stay when the delete of %s is undone before it is sent', async id => {
      const { issues, link, history, outcome, start } = await open();
      await link.pause();
      issues.delete(id);
      history.undo();
      await link.resume();
      expect(await outcome()).toEqual(start);
    });

    test('take no change that the foreign key does not make', async () => {
      const { db, issues, comments, outcome, start } = await open();
      const attempts = [
        () => [issues.delete('other'), comments.delete('c')],
        () => [issues.delete('other'), comments.update('c', { pin: null })],
        () => [issues.rekey('other', 'new'), comments.update('c', { issue: 'new' })],
        () => [issues.rekey('i', 'j'), comments.update('c', { author: 'a' })],
      ];
      for (const [i, attempt] of attempts.entries()) {
        db.transaction(attempt);
        expect(await outcome()).toEqual({ ...start, codes: Array.from({ length: i + 1 }, () => code) });
        expect(issues.keys()).toEqual(['i', 'other', 'pinned']);
      }
    });
  });
}
