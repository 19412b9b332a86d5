import { Component, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import { createDb } from 'rowdex';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { openObservers } from '../../solid/test/count-observers.ts';

export interface Task {
  id: number;
  list: string;
  title: string;
}

export function createTasks() {
  const db = createDb();
  const tasks = db.collection<Task>('tasks');
  tasks.insertMany([
    { id: 1, list: 'home', title: 'Cook' },
    { id: 2, list: 'home', title: 'Sweep' },
    { id: 3, list: 'work', title: 'Plan' },
  ]);
  const titles = (list: string) =>
    tasks
      .where({ list })
      .all()
      .map(task => task.title)
      .join();
  return { db, tasks, titles };
}

export const roots: Root[] = [];
/** What React logged. A test that expects some takes them out. */
export const logged: unknown[] = [];

/** Every test ends with no warning from React, and with no observer once its roots are unmounted. */
export function checkEachTest(): void {
  beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(text => logged.push(text)));
  afterEach(async () => {
    for (const root of roots.splice(0)) root.unmount();
    document.body.replaceChildren();
    await Promise.resolve();
    const left = openObservers.size;
    openObservers.clear();
    expect({ left, logged: logged.splice(0) }).toEqual({ left: 0, logged: [] });
  });
}

/** A root on React's own scheduler: `act` would hide the gaps between render, commit and effects. */
export function mount(first?: ReactNode) {
  const element = document.body.appendChild(document.createElement('div'));
  const root = createRoot(element);
  roots.push(root);
  const show = (node: ReactNode) => flushSync(() => root.render(node));
  const text = () => element.innerText;
  /** The text at the end of each task that changed it, which is all that the browser could have painted. */
  const frames: string[] = [];
  new MutationObserver(() => frames.push(text())).observe(element, {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
  });
  if (first) show(first);
  return { root, show, text, frames, shows: (expected: string) => expect.poll(text).toBe(expected) };
}

/** Makes writes, and has React render what they woke. */
export const write = (run: () => unknown): void => void flushSync(run);

/** Something for a component to suspend on. */
export function createGate() {
  let isOpen = false;
  let resolve: () => void;
  const opened = new Promise<void>(done => (resolve = done));
  const gate = {
    waits: 0,
    pass() {
      if (isOpen) return;
      gate.waits++;
      throw opened;
    },
    reached: () => expect.poll(() => gate.waits).toBeGreaterThan(0),
    open() {
      isOpen = true;
      resolve();
    },
  };
  return gate;
}

export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};
  static getDerivedStateFromError = (error: Error) => ({ error });
  override render() {
    return this.state.error?.message ?? this.props.children;
  }
}
