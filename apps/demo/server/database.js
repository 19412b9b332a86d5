import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * PostgreSQL when `DATABASE_URL` is set, and otherwise PGlite in a folder.
 * @param {number} port Names the folder. Only one process can hold a port, and only one may open a PGlite folder.
 */
export async function openDatabase(port) {
  if (process.env.DATABASE_URL) {
    const { Pool } = await import('pg');
    const pool = new Pool({ connectionString: process.env.DATABASE_URL });
    // Without a listener, an idle connection that breaks would end the process.
    pool.on('error', error => console.error(error.message));
    return {
      engine: 'PostgreSQL',
      client: pool,
      run: (/** @type {string} */ sql) => pool.query(sql),
      close: () => pool.end(),
    };
  }
  const { PGlite } = await import('@electric-sql/pglite');
  const folder = join(
    process.env.ATLAS_DATA ?? fileURLToPath(new URL('../.data', import.meta.url)),
    String(port),
  );
  mkdirSync(folder, { recursive: true });
  const pglite = await PGlite.create(folder).catch(cause => {
    throw new Error(`PGlite cannot open ${folder}. Delete that folder to start with no trips.`, { cause });
  });
  return {
    engine: 'PGlite',
    client: pglite,
    run: (/** @type {string} */ sql) => pglite.exec(sql),
    close: () => pglite.close(),
  };
}
