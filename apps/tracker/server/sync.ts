import { readFile } from 'node:fs/promises';
import { PGlite } from '@electric-sql/pglite';
import { Pool } from 'pg';
import { createSyncHandler, select, toNodeListener } from 'rowdex/postgres';

const inMyTeam = (user: string) => ({ team: { in: select('users', 'team', { id: user }) } });
const inMyProjects = (user: string) => ({ projectId: { in: select('projects', 'id', inMyTeam(user)) } });
const onMyIssues = (user: string) => ({ issueId: { in: select('issues', 'id', inMyProjects(user)) } });

export async function startSync() {
  const { DATABASE_URL } = process.env;
  const database = DATABASE_URL
    ? new Pool({ connectionString: DATABASE_URL }).on('error', error => console.error(error.message))
    : new PGlite('.data');
  const sql: { query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }> } = database;
  await sql.query(await readFile('server/schema.sql', 'utf8'));

  const handle = await createSyncHandler({
    database,
    // A STAND-IN that believes any caller. Check a session or a token here before you deploy.
    async authenticate(request: Request) {
      const user = request.headers.get('x-stand-in-user');
      const { rows } = await sql.query('select from users where id = $1', [user]);
      return rows.length > 0 ? user : null;
    },
    fieldName: column => column.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
    tables: {
      // Whoever could write this table could join any team.
      users: { scope: inMyTeam, readOnly: true },
      projects: { scope: inMyTeam },
      issues: { scope: inMyProjects },
      labels: { scope: onMyIssues },
      comments: { scope: onMyIssues },
    },
  });

  async function close() {
    await handle.close();
    await (database instanceof Pool ? database.end() : database.close());
  }
  return { listener: toNodeListener(handle), close };
}
