/** How often the log is read where there is no BroadcastChannel to say when. */
const POLL_MS = 500;
/** A message costs about as much as a small write, so a run of writes shares them. */
const HINT_MS = 20;

/** This tab's tie to the others, and to its own life cycle. In a worker, only the former. */
export interface Tabs {
  /** Starts to listen for the others. */
  join(): void;
  /** Tells the others to read the log. Only a hint: nothing is lost if one misses it. */
  announce(): void;
  /** Whether the page may run no further task: it is being unloaded, frozen or put in the back/forward cache. */
  isLeaving(): boolean;
  close(): void;
}

interface TabEvents {
  /** The log may have grown. */
  onNews(): void;
  /** Another page wrote to `localStorage`. */
  onNote(): void;
  /** The page is hidden or leaving. */
  onHide(): void;
}

export function watchTabs(name: string, { onNews, onNote, onHide }: TabEvents): Tabs {
  const listening = new AbortController();
  let channel: BroadcastChannel | undefined;
  let poll: ReturnType<typeof setInterval> | undefined;
  let dueHint: ReturnType<typeof setTimeout> | undefined;
  let lastHint = -Infinity;
  let joined = false;
  let leaving = false;

  function hint(): void {
    clearTimeout(dueHint);
    dueHint = undefined;
    lastHint = performance.now();
    channel?.postMessage(0);
  }

  function stop(): void {
    if (dueHint) hint();
    channel?.close();
    channel = undefined;
    clearInterval(poll);
  }

  function start(): void {
    stop();
    if (!joined || leaving || listening.signal.aborted) return;
    try {
      channel = new BroadcastChannel(`rowdex:${name}`);
      channel.onmessage = onNews;
    } catch {
      poll = setInterval(onNews, POLL_MS);
    }
  }

  function setLeaving(now: boolean): void {
    leaving = now;
    // A message on an open channel would evict the page from the back/forward cache.
    start();
    if (leaving) onHide();
    else if (joined) onNews();
  }

  if (typeof document === 'object') {
    // Capturing on the window also hears the events of the document that do not bubble.
    const on = (type: string, listener: (event: Event) => void) =>
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    for (const type of ['pagehide', 'freeze']) on(type, () => setLeaving(true));
    for (const type of ['pageshow', 'resume']) on(type, () => setLeaving(false));
    on('visibilitychange', () => (document.hidden ? onHide() : joined && onNews()));
    on('storage', event => {
      const { key, newValue } = event as StorageEvent;
      if (joined && newValue && key?.startsWith('rowdex:')) onNote();
    });
  }

  return {
    join() {
      joined = true;
      start();
    },
    announce() {
      if (performance.now() - lastHint >= HINT_MS) hint();
      else dueHint ??= setTimeout(hint, HINT_MS);
    },
    isLeaving: () => leaving,
    close() {
      listening.abort();
      stop();
    },
  };
}
