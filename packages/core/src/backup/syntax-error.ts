/** The position just past the string that opens at `start`, or past the text if it never closes. */
export function skipString(text: string, start: number): number {
  let position = start + 1;
  while (position < text.length && text[position] !== '"') position += text[position] === '\\' ? 2 : 1;
  return position + 1;
}

/** Where JSON first goes wrong. Engines word their errors differently, and often name no position. */
export function findSyntaxError(text: string): { position: number; remedy: string } {
  const space = /[ \t\r\n]*/y;
  const word = /[\w.+-]*/y;
  let position = 0;
  const endOf = (pattern: RegExp): number => {
    pattern.lastIndex = position;
    pattern.test(text);
    return pattern.lastIndex;
  };
  const peek = (): string | undefined => text[(position = endOf(space))];
  const take = (character: string): boolean => peek() === character && ++position > 0;
  const scalar = (): boolean => {
    const end = peek() === '"' ? skipString(text, position) : endOf(word);
    try {
      JSON.parse(text.slice(position, end));
    } catch {
      return false;
    }
    position = end;
    return true;
  };
  const items = (item: () => boolean, close: string): boolean => {
    if (take(close)) return true;
    do if (!item()) return false;
    while (take(','));
    return take(close);
  };
  const field = (): boolean => peek() === '"' && scalar() && take(':') && value();
  const value = (): boolean => (take('[') ? items(value, ']') : take('{') ? items(field, '}') : scalar());
  const isComplete = value();
  peek();
  return { position, remedy: remedyAt(text, position, isComplete) };
}

function remedyAt(text: string, position: number, isComplete: boolean): string {
  const rest = text.slice(position, position + 20);
  if (!text.trim()) return 'The file is empty.';
  if (/^(\/[/*]|#)/.test(rest)) return 'Remove the comments.';
  if (isComplete && /^,?\s*([[{]|$)/.test(rest))
    return 'Put the rows in one array, or each alone on one line.';
  if (!rest || (rest[0] === '"' && skipString(text, position) > text.length))
    return 'It is cut short, so get the whole file.';
  if (/^[\]}]/.test(rest) && text.slice(0, position).trimEnd().endsWith(','))
    return 'Remove the comma before it.';
  if (/^(['‘’“”]|\w+ *:)/.test(rest)) return 'Put names and strings in straight double quotes.';
  if (/^(-?Infinity|NaN|None|True|False|undefined)\b/.test(rest))
    return 'JSON has only true, false, null and finite numbers.';
  return 'Repair it.';
}
