import { expect } from 'vitest';
import { type Frame, openFrame } from './frame.ts';
import { block, noteKeys } from './raw.ts';

/** Makes writes that IndexedDB cannot finish, then destroys their page. */
export async function leaveNote(name: string, write: (frame: Frame) => unknown): Promise<void> {
  const frame = await openFrame(name);
  const release = await block(name);
  // A transaction that has asked to commit may outlive its page, and then the note would not be what saves it.
  frame.window.IDBTransaction.prototype.commit = () => {};
  await write(frame);
  frame.unload();
  release();
}

/** Takes the notes out of sight, as they are for a worker. Returns the function that puts them back. */
export function takeNotes(name: string): () => void {
  const notes = noteKeys(name).map(key => [key, localStorage.getItem(key)!] as const);
  expect(notes).toHaveLength(1);
  for (const [key] of notes) localStorage.removeItem(key);
  return () => notes.forEach(([key, text]) => localStorage.setItem(key, text));
}
