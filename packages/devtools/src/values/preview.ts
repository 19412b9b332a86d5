import { h } from '../ui/dom.ts';
import { formatBytes, formatNumber } from '../ui/format.ts';
import { kindOf, numbersOf, partsOf, sizeOf, typeNameOf } from './parts.ts';

/** A field's name as it is written in code. */
export function nameText(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
}

/** Any value on one line of about `room` characters. Its cost depends on the room, and not on the value's size. */
export function preview(value: unknown, room = 120): string {
  switch (kindOf(value)) {
    case 'string': {
      const text = value as string;
      return text.length > room
        ? `${JSON.stringify(text.slice(0, room)).slice(0, -1)}…"`
        : JSON.stringify(text);
    }
    case 'bigint':
      return `${value}n`;
    case 'date':
      return (value as Date).toJSON() ?? 'Invalid Date';
    case 'blob': {
      const { size, type, name } = value as File;
      const facts = [name !== undefined && preview(name, room), type, formatBytes(size)];
      return `${typeNameOf(value)}(${facts.filter(Boolean).join(', ')})`;
    }
    case 'binary': {
      const numbers = numbersOf(value);
      const first = [...numbers.subarray(0, room)];
      return `${typeNameOf(value)}(${formatNumber(numbers.length)}) [${listed(first, room, (_, item) => String(item))}]`;
    }
    case 'array':
      return `[${listed(value, room, (_, item, left) => preview(item, left))}]`;
    case 'set':
      return `Set(${formatNumber(sizeOf(value))}) {${listed(value, room, (_, item, left) => preview(item, left))}}`;
    case 'map': {
      const entries = listed(
        value,
        room,
        (key, item, left) => `${preview(key, left / 2)} → ${preview(item, left / 2)}`,
      );
      return `Map(${formatNumber(sizeOf(value))}) {${entries}}`;
    }
    case 'object':
      return `{${listed(value, room, (name, item, left) => `${nameText((name as string).slice(0, room))}: ${preview(item, left)}`)}}`;
    default:
      return Object.is(value, -0) ? '-0' : String(value);
  }
}

function listed(
  value: unknown,
  room: number,
  show: (step: unknown, item: unknown, room: number) => string,
): string {
  const texts: string[] = [];
  let left = room - 8;
  for (const [step, item] of partsOf(value, Math.max(room, 1))) {
    if (left <= 0) return [...texts, '…'].join(', ');
    texts.push(show(step, item, left));
    left -= texts.at(-1)!.length + 2;
  }
  return texts.join(', ');
}

/** A value in the colour of its kind. */
export function valueElement(value: unknown, room?: number): HTMLElement {
  return h('span', `value ${kindOf(value)}`, preview(value, room));
}
