import { diffFields } from 'rowdex';
import type { Row } from '../subject.ts';
import { type Child, h } from '../ui/dom.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import { preview, valueElement } from '../values/preview.ts';
import type { Counts, NamedChange } from './commit-log.ts';

const MOST_FIELDS = 20;
const VERBS = ['inserted', 'updated', 'deleted'] as const;

/** A commit on one line, which opens to the changes in `sample`. Those get elements only then. */
export function commitElement(
  lead: Child[],
  counts: readonly Counts[],
  sample: readonly NamedChange[],
): HTMLDetailsElement {
  const summaries = counts.map(own => {
    const done = VERBS.filter(verb => own[verb] > 0).map(verb => `${formatNumber(own[verb])} ${verb}`);
    const fields = [
      ...new Set(sample.flatMap(change => (change.collection === own.collection ? fieldsOf(change) : []))),
    ];
    return h(
      'span',
      'summary',
      h('strong', {}, own.collection),
      ` ${done.join(', ')} `,
      h('code', 'muted', fields.slice(0, MOST_FIELDS).join(', ')),
    );
  });
  const element = h('details', 'commit', h('summary', {}, ...lead, ...summaries));
  const rest = counts.reduce((sum, own) => sum + own.inserted + own.updated + own.deleted, 0) - sample.length;
  const open = (): void =>
    element.append(
      h(
        'ul',
        'changes',
        ...sample.map(changeElement),
        rest > 0 && h('li', 'muted', `and ${formatCount(rest, 'more row')}`),
      ),
    );
  element.addEventListener('toggle', open, { once: true });
  return element;
}

/** The fields that an update changed. */
function fieldsOf({ before, after }: NamedChange): string[] {
  if (!before || !after) return [];
  const { set, unset } = diffFields(before, after);
  return [...Object.keys(set), ...unset];
}

function changeElement(change: NamedChange): HTMLElement {
  const { collection, key, before, after } = change;
  const verb = !before ? 'inserted' : after ? 'updated' : 'deleted';
  const side = (row: object, field: string): HTMLElement =>
    Object.hasOwn(row, field) ? valueElement((row as Row)[field]) : h('span', 'missing', 'absent');
  const fields = fieldsOf(change);
  const lines = fields
    .slice(0, MOST_FIELDS)
    .map(field => h('div', {}, `${field}: `, side(before!, field), ' → ', side(after!, field)));
  if (fields.length > lines.length)
    lines.push(h('div', 'muted', `and ${formatCount(fields.length - lines.length, 'more field')}`));
  return h(
    'li',
    {},
    h('span', `verb ${verb}`, verb),
    h('span', {}, `${collection} ${preview(key, 40)}`),
    h('div', {}, ...(verb === 'updated' ? lines : [valueElement(after ?? before, 300)])),
  );
}
