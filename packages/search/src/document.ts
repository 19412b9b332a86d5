import type { Key } from 'rowdex';
import { entriesOf, type Form, formOf } from './words.ts';

/** One version of a row's text. An edit of the text makes a new document. */
export class Document {
  readonly key: Key;
  /** One for each field, or each element of one. */
  readonly texts: readonly string[];
  /** Whether the row has since changed or gone. */
  isStale = false;
  /** Where it waits in the backlog, or -1. */
  place = -1;
  /** The last search that met it, so that each meets it once. */
  lastSearch = 0;
  private folded: readonly Form[] | undefined = undefined;

  constructor(key: Key, texts: readonly string[]) {
    this.key = key;
    this.texts = texts;
  }

  /** Made when first needed, because folding costs more than the write itself. */
  get forms(): readonly Form[] {
    return (this.folded ??= this.texts.map(formOf));
  }

  entries(): string[] {
    const { forms } = this;
    return forms.length === 1 ? entriesOf(forms[0]!) : forms.flatMap(entriesOf);
  }
}
