import { STYLES } from './styles.ts';

/** An element whose shadow root keeps the page's styles and shortcuts apart from the panel's. */
export function createHost(target: Element | ShadowRoot): { root: ShadowRoot; remove(): void } {
  const page = target.ownerDocument;
  const host = page.createElement('rowdex-devtools');
  const root = host.attachShadow({ mode: 'open' });
  // A constructed sheet needs no leave from a content security policy. It must be of the target's own window.
  const sheet = new (page.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];

  // The page sees every key as pressed on the host, so its shortcuts could not tell that someone is typing.
  for (const type of ['keydown', 'keypress', 'keyup']) {
    root.addEventListener(type, event => {
      if (event.defaultPrevented || (event.target as Element).matches('input, textarea, select'))
        event.stopPropagation();
    });
  }
  target.append(host);
  return { root, remove: () => host.remove() };
}
