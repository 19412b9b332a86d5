import { reportError } from 'rowdex';

/** Something to do at a time on the wall clock. */
export interface Alarm {
  at: number;
  /** Its place in the heap, or -1 while it is not set. */
  position: number;
  /** Gets all the due alarms that share this function, so that they can end in one commit. */
  ring(due: this[]): void;
}

/** Any number of alarms on one timer. Setting and cancelling are O(log n). */
export interface Schedule {
  set(alarm: Alarm, at: number): void;
  cancel(alarm: Alarm): void;
  /** Rings every alarm that is due. */
  ringDue(): void;
  stop(): void;
}

// Timers stand still while the machine sleeps and overflow after 24 days, so the clock is read at least this often.
const LONGEST_WAIT = 60_000;

export function createSchedule(): Schedule {
  const heap: Alarm[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let timerAt = Infinity;
  let stopped = false;

  function place(alarm: Alarm, position: number): void {
    heap[position] = alarm;
    alarm.position = position;
  }

  function settle(alarm: Alarm, start: number): void {
    let position = start;
    while (position > 0) {
      const parent = heap[(position - 1) >> 1];
      if (!parent || parent.at <= alarm.at) break;
      place(parent, position);
      position = (position - 1) >> 1;
    }
    for (;;) {
      const left = heap[2 * position + 1];
      const right = heap[2 * position + 2];
      const child = left && right && right.at < left.at ? right : left;
      if (!child || child.at >= alarm.at) break;
      const below = child.position;
      place(child, position);
      position = below;
    }
    place(alarm, position);
  }

  function disarm(): void {
    clearTimeout(timer);
    timerAt = Infinity;
  }

  function arm(): void {
    const first = heap[0];
    if (!first || stopped) return disarm();
    if (first.at >= timerAt) return;
    clearTimeout(timer);
    timerAt = first.at;
    timer = setTimeout(ringDue, Math.min(Math.max(first.at - Date.now(), 0), LONGEST_WAIT));
    // In Node, a timer must not keep the process alive.
    (timer as { unref?(): void }).unref?.();
  }

  function remove(alarm: Alarm): void {
    const last = heap.pop();
    if (last && last !== alarm) settle(last, alarm.position);
    alarm.position = -1;
  }

  function cancel(alarm: Alarm): void {
    if (alarm.position < 0) return;
    remove(alarm);
    arm();
  }

  function ringDue(): void {
    if (stopped) return;
    const now = Date.now();
    const due = new Map<Alarm['ring'], Alarm[]>();
    for (let alarm = heap[0]; alarm && alarm.at <= now; alarm = heap[0]) {
      remove(alarm);
      const alarms = due.get(alarm.ring);
      if (alarms) alarms.push(alarm);
      else due.set(alarm.ring, [alarm]);
    }
    disarm();
    arm();
    for (const [ring, alarms] of due) {
      try {
        if (!stopped) ring(alarms);
      } catch (error) {
        reportError(error);
      }
    }
  }

  return {
    cancel,
    ringDue,
    set(alarm, at) {
      if (at === Infinity) return cancel(alarm);
      alarm.at = at;
      settle(alarm, alarm.position < 0 ? heap.length : alarm.position);
      arm();
    },
    stop() {
      stopped = true;
      disarm();
    },
  };
}
