import { untracked } from 'rowdex';
import { createLive } from 'rowdex/solid';
import { For } from 'solid-js';
import { formatNumber } from '../format.ts';
import { cities, saved } from '../store/db.ts';
import { details } from '../store/server.ts';
import { onScreen } from '../store/view.ts';
import './inspector.css';

/** Browsers blur their clocks, so a quick query is repeated for a millisecond or two. */
function timed(run: () => unknown): string {
  const start = performance.now();
  let runs = 0;
  do run();
  while (++runs < 1000 && performance.now() - start < 2);
  const ms = (performance.now() - start) / runs;
  return ms < 1 ? `${(ms * 1000).toFixed(1)} µs` : `${ms.toFixed(1)} ms`;
}

export function Inspector() {
  const plan = createLive(() => {
    const query = onScreen();
    // Measured again when the rows on screen change, and not for each of the reads that measuring takes.
    query.keys();
    return untracked(() => ({ ...query.explain(), time: timed(() => query.all()) }));
  });
  const indexes = createLive(() => cities.indexes());
  const status = createLive(() => saved.status());
  const stats = createLive(() => details.stats());

  return (
    <div class="inspector">
      <section aria-label="Query" class="wide">
        <h2 class="caption">Query on screen</h2>
        <dl class="facts">
          <dt>Plan</dt>
          <dd>
            <code>{plan().index ?? 'scan'}</code>
          </dd>
          <dt>Rows examined</dt>
          <dd>{formatNumber(plan().examined)}</dd>
          <dt>Time</dt>
          <dd>{plan().time}</dd>
        </dl>
      </section>
      <section aria-label="Storage">
        <h2 class="caption">IndexedDB</h2>
        <dl class="facts">
          <dt>State</dt>
          <dd>{status().state}</dd>
          <dt>Unsaved writes</dt>
          <dd>{formatNumber(status().pending)}</dd>
          <dt>Loaded at start</dt>
          <dd>{formatNumber(status().loaded)}</dd>
        </dl>
      </section>
      <section aria-label="Cache">
        <h2 class="caption">Cache of city details</h2>
        <dl class="facts">
          <dt>Hits</dt>
          <dd>{stats().hits}</dd>
          <dt>Misses</dt>
          <dd>{stats().misses}</dd>
          <dt>Loads</dt>
          <dd>{stats().loads}</dd>
        </dl>
      </section>
      <section aria-label="Indexes" class="wide">
        <h2 class="caption">Indexes</h2>
        <ul>
          <For each={indexes()}>
            {index => (
              <li>
                <code classList={{ used: index.name === plan().index }}>{index.name}</code>
              </li>
            )}
          </For>
        </ul>
      </section>
    </div>
  );
}
