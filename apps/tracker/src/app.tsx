import { createLive } from 'rowdex/solid';
import { Show } from 'solid-js';
import { users } from './db.ts';
import { SaveStatus, Waiting } from './save-status.tsx';
import { saved, userId } from './storage.ts';
import { Refusals, SignIn, SyncStatus } from './team.tsx';
import { Undo } from './undo.tsx';
import { Workspace } from './workspace.tsx';

export function App() {
  const me = createLive(() => saved.status().state !== 'loading' && users.get(userId));
  return (
    <>
      <header class="row">
        <h1>Tracker</h1>
        <SaveStatus />
        <SyncStatus />
        <SignIn />
        <Undo />
        <Refusals />
      </header>
      <Show when={me()} fallback={<Waiting />}>
        {user => <Workspace team={user().team} />}
      </Show>
    </>
  );
}
