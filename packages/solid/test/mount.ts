import { flush, render } from '#solid';
import type { JSX } from 'solid-js';
import { expect, onTestFinished, vi } from 'vitest';

/** Renders into the page until the test ends. A warning from Solid's development build fails the test. */
export function mount(view: () => JSX.Element): { host: HTMLElement; unmount(): void } {
  const warn = vi.spyOn(console, 'warn');
  const host = document.body.appendChild(document.createElement('div'));
  const dispose = render(view, host);
  flush();
  const unmount = (): void => {
    dispose();
    host.remove();
  };
  onTestFinished(() => {
    unmount();
    const warnings = [...warn.mock.calls];
    warn.mockRestore();
    expect(warnings).toEqual([]);
  });
  return { host, unmount };
}

/** Calls `create` in a mounted component and returns its result. */
export function owned<T>(create: () => T): T {
  let result!: T;
  mount(() => void (result = create()));
  return result;
}

export const texts = (host: Element, selector = 'li'): (string | null)[] =>
  [...host.querySelectorAll(selector)].map(node => node.textContent);

/** Lets every promise settle, and Solid apply the outcome. */
export async function settled(): Promise<void> {
  flush();
  await new Promise(resolve => setTimeout(resolve));
  flush();
}
