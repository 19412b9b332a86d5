import type { Change, RowdexError } from 'rowdex';

/** A moment's view of a `SyncLink`. All tabs on one storage report the same. */
export interface SyncStatus {
  /**
   * `'live'` and `'polling'` are caught up. `'offline'`, `'unauthorized'` and `'failed'` are retried, and commits
   * wait meanwhile.
   */
  readonly state:
    | 'syncing'
    | 'live'
    | 'polling'
    | 'offline'
    | 'unauthorized'
    | 'failed'
    | 'paused'
    | 'closed';
  /** This user's commits that the server has not answered. */
  readonly pending: number;
  /** Why the last request failed, until one succeeds. */
  readonly error: RowdexError | undefined;
  /** Whose rows the collections hold, once that is known. */
  readonly user: string | undefined;
}

/** A commit that waits for the server's answer. */
export interface PendingCommit {
  readonly id: string;
  readonly changes: RejectedCommit['changes'];
}

/** A commit that the server refused, and that has been undone. */
export interface RejectedCommit {
  readonly id: string;
  readonly code: string;
  readonly message: string;
  /** What the commit did, so that the user's work can be shown or tried again. */
  readonly changes: readonly (Change & { readonly collection: string })[];
}

/** The link between some collections and a server. */
export interface SyncLink {
  /**
   * Resolves when every local commit is answered and a pull begun after this call has caught up.
   * It waits through failures and pauses, and rejects when the signal aborts or the link closes.
   */
  settled(options?: { signal?: AbortSignal }): Promise<void>;
  /** Watchable. */
  status(): SyncStatus;
  /** This user's unanswered commits, in the order in which they are sent. Watchable. */
  pending(): readonly PendingCommit[];
  /** Undoes a pending commit, so that it holds up no other. If the server has applied it already, it comes back. */
  discard(id: string): void;
  /** This user's refused commits, oldest first. Watchable. */
  rejected(): readonly RejectedCommit[];
  /** Forgets a refused commit. */
  dismiss(id: string): void;
  /** Stops all requests, in every tab and across reloads, until `resume`. Commits still join the outbox. */
  pause(): void;
  /** Ends a pause, and cuts short the wait for a retry: call it after signing in. */
  resume(): void;
  /** Pulls every row again. The rows stay in place meanwhile, and the outbox is kept. */
  reload(): void;
  /** Stops syncing. `clear` also removes the rows, for signing out; the outbox waits for its user either way. */
  close(options?: { clear?: boolean }): Promise<void>;
}
