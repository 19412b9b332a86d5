import type { Key } from 'rowdex';
import { entriesOf, type Form, formOf } from './words.ts';

/** The text of one field, or of one element of it. A chain, because most rows have one, and arrays would double them. */
export class Passage {
  readonly text: string;
  readonly next: Passage | undefined;
  private folded: Form | undefined = undefined;

  constructor(text: string, next: Passage | undefined) {
    this.text = text;
    this.next = next;
  }

  /** Made when first needed, because folding costs more than the write itself. */
  get form(): Form {
    return (this.folded ??= formOf(this.text));
  }
}

/** One version of a row's text. An edit of the text makes a new document. */
export class Document extends Passage {
  readonly key: Key;
  /** Whether the row has since changed or gone. */
  isStale = false;
  /** Where it waits in the backlog, or -1. */
  place = -1;
  /** The pattern that it was last scored for, by serial number, and that score. */
  scoredFor = 0;
  score = 0;

  constructor(key: Key, texts: readonly string[]) {
    let next: Passage | undefined;
    for (let i = texts.length - 1; i > 0; i--) next = new Passage(texts[i]!, next);
    super(texts[0] ?? '', next);
    this.key = key;
  }
}

export function hasTexts(document: Document, texts: readonly string[]): boolean {
  let count = 0;
  for (let each: Passage | undefined = document; each; each = each.next) {
    if (each.text !== (texts[count++] ?? '')) return false;
  }
  return count >= texts.length;
}

/** What a document is filed under, with repeats. */
export function entriesIn(document: Document): string[] {
  const entries = entriesOf(document.form);
  for (let each = document.next; each; each = each.next) {
    for (const entry of entriesOf(each.form)) entries.push(entry);
  }
  return entries;
}
