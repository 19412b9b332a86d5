import type { PersistOptions } from 'rowdex/persist';
import { onTestFinished } from 'vitest';
import type { Start } from './frame-page.ts';

export type Frame = ReturnType<Start> & {
  window: Window & typeof globalThis;
  /** Destroys the page, as closing its tab would. */
  unload(): void;
};

/** Starts a database in a page of its own. */
export async function startFrame(name: string, options?: PersistOptions): Promise<Frame> {
  const frame = document.createElement('iframe');
  frame.srcdoc = `<script type="module" src="${import.meta.url.replace(/frame\.ts.*/, 'frame-page.ts')}"></script>`;
  const started = new Promise<Event>(resolve => frame.addEventListener('started', resolve));
  const loaded = new Promise<Event>(resolve => frame.addEventListener('load', resolve));
  document.body.append(frame);
  const unload = (): void => frame.remove();
  onTestFinished(unload);
  const start = ((await started) as CustomEvent<Start>).detail;
  await loaded;
  return { ...start(name, options), window: frame.contentWindow as Frame['window'], unload };
}

export async function openFrame(name: string, options?: PersistOptions): Promise<Frame> {
  const frame = await startFrame(name, options);
  await frame.saved.ready;
  return frame;
}
