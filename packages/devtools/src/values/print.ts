import { kindOf, numbersOf, partsOf, typeNameOf } from './parts.ts';
import { nameText, preview } from './preview.ts';

const MOST_NUMBERS = 1024;
const LINE = 60;

/**
 * A value as text that `parse` turns back into it: JSON, with what JSON lacks written as in JavaScript. What cannot
 * be typed, a Blob or long binary data, is added to `kept` and stands there as `kept(0)`.
 */
export function print(value: unknown, kept: unknown[], indent = ''): string {
  const inner = (part: unknown): string => print(part, kept, `${indent}  `);
  const list = (texts: string[], [open, close] = '[]'): string => {
    const isShort =
      texts.length < LINE && texts.join(', ').length < LINE && !texts.some(text => text.includes('\n'));
    if (isShort) return open + texts.join(', ') + close;
    return `${open}\n${texts.map(text => `${indent}  ${text},\n`).join('')}${indent}${close}`;
  };
  const keep = (): string => `kept(${kept.push(value) - 1}, ${JSON.stringify(preview(value, 24))})`;
  const parts = partsOf(value);
  switch (kindOf(value)) {
    case 'string':
      return JSON.stringify(value);
    case 'date':
      return `Date(${Number.isNaN(+(value as Date)) ? 'NaN' : JSON.stringify(value)})`;
    case 'blob':
      return keep();
    case 'binary': {
      const numbers = numbersOf(value);
      // A NaN's own bits would not survive.
      if (numbers.length > MOST_NUMBERS || numbers.some(Number.isNaN)) return keep();
      return `${typeNameOf(value)}([${Array.from(numbers, inner).join(', ')}])`;
    }
    case 'array':
      return list(parts.map(([, item]) => inner(item)));
    case 'set':
      return `Set(${list(parts.map(([, item]) => inner(item)))})`;
    case 'map':
      return `Map(${list(parts.map(inner))})`;
    case 'object':
      return list(
        parts.map(([name, item]) => `${nameText(name as string)}: ${inner(item)}`),
        '{}',
      );
    default:
      return preview(value);
  }
}
