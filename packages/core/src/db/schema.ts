import { RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';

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

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The schema's output. `subject` names the row in a message. */
export function validate(schema: Schema<unknown, unknown>, row: unknown, subject: () => string): unknown {
  const result = schema['~standard'].validate(row);
  if (isInstance(result, Promise)) {
    // Its outcome no longer matters, and a rejection would go unhandled.
    result.catch(() => {});
    const message = `The schema's check of ${subject()} is asynchronous, and writes are not. Remove its async rules.`;
    throw new RowdexError('INVALID_ROW', message);
  }
  if (!result.issues) return result.value;
  const problems = result.issues.slice(0, 5).map(({ message, path = [] }) => {
    const field = path.map(part => String(typeof part === 'object' ? part.key : part)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  throw new RowdexError('INVALID_ROW', `The schema refuses ${subject()}. ${problems.join('; ')}`, {
    cause: result.issues,
  });
}
