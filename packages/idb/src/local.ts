// A worker has no `localStorage`, and a page may be denied it or find it full. None of that is an error.

/** The key and text of every item whose key starts so. */
export function localTexts(prefix: string): [string, string][] {
  try {
    const keys = Object.keys(localStorage).filter(key => key.startsWith(prefix));
    return keys.map(key => [key, localStorage.getItem(key) ?? '']);
  } catch {
    return [];
  }
}

/** Sets an item, or without a text removes it. Returns whether it could. */
export function setLocal(key: string, text?: string): boolean {
  try {
    if (text) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
