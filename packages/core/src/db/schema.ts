import { RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { partOf, type Segment } from '../values/patch.ts';

/** A validator that follows Standard Schema, as those of Zod, Valibot and ArkType do. */
export interface Schema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** One objection of a schema. A row that it refuses gives `INVALID_ROW`, whose `cause` is an array of these. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface Issue extends SchemaIssue {
  /** Zod names the fields that a strict object does not know here, and not in the path. */
  readonly keys?: readonly string[];
  /** What the schema threw, for an issue that stands for that. */
  readonly thrown?: unknown;
}

/** What a schema made of a value. Without issues there is an output. */
export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

export type Judge = (value: unknown) => Verdict;

/** Where Zod and Valibot keep the schemas of an object's fields. */
interface Fields {
  readonly shape?: object;
  readonly entries?: object;
  readonly in?: Fields;
}

export function fieldsOf({ shape, entries, in: input }: Schema & Fields): Record<string, Schema> {
  return (shape ?? entries ?? input?.shape ?? {}) as Record<string, Schema>;
}

export function judge(schema: Schema | undefined, value: unknown): Verdict {
  if (!schema?.['~standard']) return { value };
  let thrown: unknown;
  try {
    const result = schema['~standard'].validate(value);
    if (!isInstance(result, Promise)) return result;
    // Its outcome no longer matters, and a rejection would go unhandled. Zod also answers a throw with a promise.
    result.catch(() => {});
    const message =
      'The schema is asynchronous, or one of its functions threw. Use neither async rules nor throws.';
    thrown = new RowdexError('INVALID_ROW', message);
  } catch (error) {
    thrown = error;
  }
  // A throw names no field, so each is tried by itself.
  const issues = Object.entries(fieldsOf(schema)).flatMap(([name, own]) =>
    (judge(own, partOf(value, name)).issues ?? []).map(issue => ({
      ...issue,
      path: [name, ...pathOf(issue)],
    })),
  );
  return { issues: issues.length > 0 ? issues : [{ message: String(thrown), thrown }] };
}

/** Judges rows whose field `keyField` Rowdex fills in, and which the schema may list, strip or forbid. */
export function judgeOf(schema: Schema, keyField: string | undefined): Judge {
  let forbidsKey = false;
  const faults = (row: object): number => judge(schema, row).issues?.length ?? 0;
  const run: Judge = row => {
    if (!keyField) return judge(schema, row);
    const { [keyField]: key, ...rest } = row as Record<string, unknown>;
    const verdict = judge(schema, forbidsKey ? rest : row);
    if (!verdict.issues) return { value: { [keyField]: key, ...(verdict.value as object) } };
    // Only a strict schema that does not list a field minds an `undefined` there more than its absence.
    if (forbidsKey || faults(rest) >= faults({ ...rest, [keyField]: undefined })) return verdict;
    forbidsKey = true;
    return run(row);
  };
  return run;
}

export function pathOf({ path = [] }: Issue): Segment[] {
  return Array.from(path, part => (typeof part === 'object' ? part.key : part) as Segment);
}

export function textOf(issue: Issue): string {
  const field = pathOf(issue).map(String).join('.');
  return field ? `${field}: ${issue.message}` : issue.message;
}

/** The output, or else an error. `subject` names the row in its message. */
export function outputOf({ value, issues }: Verdict, subject: () => string): unknown {
  if (!issues) return value;
  if (issues[0] && 'thrown' in issues[0]) throw issues[0].thrown;
  const message = `The schema refuses ${subject()}. ${issues.slice(0, 5).map(textOf).join('; ')}`;
  throw new RowdexError('INVALID_ROW', message, { cause: issues });
}
