/** This tab's tie to the others, and to its own life cycle. In a worker, only the former. */
export interface Tabs {
  /** Starts to listen for the others. */
  join(): void;
  /** Tells the others to read the log. Only a hint: nothing is lost if one misses it. */
  announce(): void;
  /** Whether the page may run no further task: it is being unloaded, frozen or put in the back/forward cache. */
  isLeaving?: boolean;
  /** Calls `onHide` again if the page is leaving, as after a write from its own `pagehide` listener. */
  repeatHide(): void;
  close(): void;
}

/**
 * @param onNews The log may have grown, or another page may have left a note.
 * @param onHide The page is hidden or leaving.
 */
export function watchTabs(name: string, onNews: () => void, onHide: () => void): Tabs {
  /** How often the log is read unasked, since a tab can die between a write and its message, or leave a note; and without any channel. */
  const POLL_MS = 1000;
  const POLL_MS_WITHOUT_CHANNEL = 500;
  /** A message costs about as much as a small write, so a run of writes shares them. */
  const HINT_MS = 20;
  const listening = new AbortController();
  let channel: BroadcastChannel | undefined;
  let poll: ReturnType<typeof setInterval> | undefined;
  let dueHint: ReturnType<typeof setTimeout> | undefined;
  let dueHide: Promise<void> | undefined;
  let lastHint = -Infinity;
  let joined = false;

  function hint(): void {
    clearTimeout(dueHint);
    dueHint = undefined;
    lastHint = performance.now();
    channel?.postMessage(0);
  }

  /** Listens afresh, if the page should be listening. */
  function restart(): void {
    if (dueHint) hint();
    channel?.close();
    channel = undefined;
    clearInterval(poll);
    if (!joined || tabs.isLeaving || listening.signal.aborted) return;
    try {
      channel = new BroadcastChannel(`rowdex:${name}`);
      channel.onmessage = onNews;
    } catch {
      // Polling alone must do.
    }
    poll = setInterval(onNews, channel ? POLL_MS : POLL_MS_WITHOUT_CHANNEL);
  }

  function setLeaving(leaving: boolean): void {
    tabs.isLeaving = leaving;
    // A message on an open channel would evict the page from the back/forward cache.
    restart();
    if (leaving) onHide();
    else if (joined) onNews();
  }

  if (typeof document === 'object') {
    // Capturing on the window also hears the events of the document that do not bubble, and those of any element.
    const on = (type: string, listener: () => void) =>
      addEventListener(type, event => (event.target === document || event.target === window) && listener(), {
        capture: true,
        signal: listening.signal,
      });
    for (const type of ['pagehide', 'freeze']) on(type, () => setLeaving(true));
    for (const type of ['pageshow', 'resume']) on(type, () => setLeaving(false));
    on('visibilitychange', () => (document.hidden ? onHide() : joined && onNews()));
  }

  const tabs: Tabs = {
    join() {
      joined = true;
      restart();
    },
    announce() {
      if (performance.now() - lastHint >= HINT_MS) hint();
      else dueHint ??= setTimeout(hint, HINT_MS);
    },

    repeatHide() {
      // Microtasks still run after `pagehide`; tasks may not.
      if (tabs.isLeaving) dueHide ??= Promise.resolve().then(() => ((dueHide = undefined), onHide()));
    },
    close() {
      listening.abort();
      restart();
    },
  };
  return tabs;
}
