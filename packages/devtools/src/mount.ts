import { checkOptions, type Db, inspect, RowdexError, untracked } from 'rowdex';
import type { Persistence } from 'rowdex/persist';
import type { SyncLink } from 'rowdex/sync';
import { rowsTab } from './rows/rows-tab.ts';
import { createSubject } from './subject.ts';
import { recordCommits } from './tabs/commit-log.ts';
import { commitsTab } from './tabs/commits-tab.ts';
import { indexesTab } from './tabs/indexes-tab.ts';
import { queriesTab } from './tabs/queries-tab.ts';
import { storageTab } from './tabs/storage-tab.ts';
import { syncTab } from './tabs/sync-tab.ts';
import { createHost } from './ui/host.ts';
import { createPanel } from './ui/panel.ts';

/** The options of `mountDevtools`. */
export interface DevtoolsOptions {
  /** What `persist` returned, for the Storage tab. */
  readonly storage?: Persistence | undefined;
  /** What `sync` returned, for the Sync tab. */
  readonly link?: SyncLink | undefined;
  /** An element for the panel to fill. Without one, it docks at the bottom of the window. */
  readonly target?: Element | ShadowRoot | undefined;
  /** Whether it starts open. Otherwise a button opens it. */
  readonly open?: boolean | undefined;
}

/**
 * Adds a panel that shows a database's rows, indexes, live queries, commits, storage and sync.
 * Where there is no page, as on a server, it does nothing.
 * @returns a function that removes the panel, and all that it measures with
 */
export function mountDevtools(db: Db, options: DevtoolsOptions = {}): () => void {
  check(db, options);
  if (typeof document === 'undefined') return () => {};
  const { storage, link, target = document.body ?? document.documentElement, open = false } = options;

  const host = createHost(target);
  const inspection = inspect(db);
  const log = recordCommits(db);
  const subject = createSubject(db, inspection);
  const panel = createPanel(target === target.ownerDocument.body || !options.target, {
    Rows: () => rowsTab(subject),
    Queries: () => queriesTab(subject),
    Indexes: () => indexesTab(subject),
    Commits: () => commitsTab(log),
    Storage: () => storageTab(subject, storage),
    Sync: () => syncTab(subject, link),
  });
  host.root.append(panel.element);
  // The caller may be inside a watcher, which must not come to depend on what the panel reads.
  if (open) untracked(panel.open);

  return () => {
    panel.close();
    host.remove();
    log.stop();
    inspection.stop();
  };
}

function check(db: Db, options: DevtoolsOptions): void {
  const refuse = (what: string, wanted: string): never => {
    throw new RowdexError('INVALID_OPTION', `mountDevtools cannot use this ${what}. Pass ${wanted}.`);
  };
  if (typeof db?.collections !== 'function') refuse('database', 'what createDb() returned');
  if (typeof options !== 'object' || !options) refuse('second argument', 'options such as { open: true }');
  checkOptions('mountDevtools', options, ['storage', 'link', 'target', 'open']);
  const { storage, link, target } = options;
  if (storage !== undefined && typeof storage?.flush !== 'function')
    refuse('storage', 'what persist() returned');
  if (link !== undefined && typeof link?.rejected !== 'function') refuse('link', 'what sync() returned');
  if (target !== undefined && !(target?.ownerDocument && target.append))
    refuse('target', 'an element of the page');
}
