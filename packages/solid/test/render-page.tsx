import { generateHydrationScript, renderToString } from '#solid-server';
import { createPage } from './page.tsx';

export function renderPage(): { head: string; body: string } {
  const { Page, dispose } = createPage();
  const body = renderToString(() => <Page />);
  dispose();
  return { head: generateHydrationScript(), body };
}
