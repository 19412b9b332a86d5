// Carries on a writer's script from where the store has it, and prints each step that has been confirmed.
import { connect } from '@nats-io/transport-node';
import { createDb } from 'rowdex';
import { natsStorage } from 'rowdex/nats';
import { persist } from 'rowdex/persist';
import { type Row, runStep } from './script.ts';

const { url, stream, seed, writer, steps } = JSON.parse(process.env.WRITER!);
const connection = await connect({ servers: url as string });
const db = createDb();
const items = db.collection<Row>('items');
const saved = persist(db, natsStorage(connection, { stream, timeout: 100_000 }));
await saved.ready;
for (let step = Number(items.get('progress')![writer] ?? 0) + 1; step <= steps; step++) {
  db.transaction(() => runStep(items, seed, writer, step));
  await saved.flush();
  console.log(step);
}
await saved.close();
await connection.drain();
