import { createHistory } from 'rowdex';
import { createLive } from 'rowdex/solid';
import { onCleanup } from 'solid-js';
import { createAttempt } from './attempt.ts';
import { db } from './db.ts';

export function Undo() {
  const history = createHistory(db);
  onCleanup(() => history.dispose());
  const canUndo = createLive(() => history.canUndo());
  const canRedo = createLive(() => history.canRedo());
  const [problem, attempt] = createAttempt();
  return (
    <div class="row">
      <p role="alert">{problem()}</p>
      <button disabled={!canUndo()} onClick={() => attempt(() => history.undo())}>
        Undo
      </button>
      <button disabled={!canRedo()} onClick={() => attempt(() => history.redo())}>
        Redo
      </button>
    </div>
  );
}
