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
  function step(way: 'undo' | 'redo') {
    try {
      history[way]();
    } catch (error) {
      // Refused, as when someone has deleted the row's parent. Left in place, it would block the rest.
      history.skip(way);
      throw error;
    }
  }
  return (
    <div class="row">
      <p role="alert">{problem()}</p>
      <button disabled={!canUndo()} onClick={() => attempt(() => step('undo'))}>
        Undo
      </button>
      <button disabled={!canRedo()} onClick={() => attempt(() => step('redo'))}>
        Redo
      </button>
    </div>
  );
}
