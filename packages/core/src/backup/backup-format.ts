import { autoField, checkShape, subjectOf } from '../db/admission.ts';
import type { Collection } from '../db/collection.ts';
import type { RowCollection } from '../db/row-collection.ts';
import { type Judge, judgeOf, outputOf } from '../db/schema.ts';
import { judgeOutput, withStandIns } from '../db/stand-ins.ts';
import { canonical } from '../values/identity.ts';

export const FORMAT = 'rowdex-backup';
export const VERSION = 1;

/** A schema's refusal of a row, and a short digest of that row and of the fields at fault. */
export interface Refusal {
  readonly error: unknown;
  readonly digest: string;
}

/**
 * A schema judges input, so it can refuse a sound stored row: its own output, or one with a server's columns. A backup
 * lists the digests of those. They come out the same on import only for the same row under a like schema, so a
 * damaged row, or one from another app, is still refused.
 */
export function refusalOf(collection: Collection<object>, row: object): Refusal | undefined {
  try {
    check(collection as RowCollection<object>, row);
    return undefined;
  } catch (error) {
    return { error, digest: digestOf(canonical([row, fieldsAtFault(error)])) };
  }
}

/** By collection, because a judge learns from its first rows how the schema treats the key. */
const judges = new WeakMap<object, Judge>();

/** Throws unless the schema accepts the row or could have made it. SQL's `null` passes for an absent field. */
function check({ store, settings }: RowCollection<object>, row: object): void {
  if (!settings.schema) return;
  if (!judges.has(store)) judges.set(store, judgeOf(settings.schema, autoField(settings)));
  const judge = judges.get(store)!;
  const { input } = withStandIns(judge, checkShape(store, row), value => (value === null ? [undefined] : []));
  outputOf(judgeOutput(judge, input), () => subjectOf(store, row));
}

// Not the messages, which change with the validator's language and version.
function fieldsAtFault(error: unknown): string[] {
  const issues = (error as Error | undefined)?.cause;
  if (!Array.isArray(issues)) return [];
  const nameOf = (part: PropertyKey | { key: PropertyKey }): string =>
    String(typeof part === 'object' ? part.key : part);
  return [...new Set(issues.map(issue => Array.from(issue.path ?? [], nameOf).join('.')))].sort();
}

/** A polynomial hash, modulo a prime that keeps every step exact. It notices accidents, not forgery. */
function digestOf(text: string): string {
  let digest = 1;
  for (let i = 0; i < text.length; i++) digest = (digest * 65_537 + text.charCodeAt(i)) % (2 ** 36 - 5);
  return digest.toString(36);
}
