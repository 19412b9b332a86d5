import { isInstance } from './realms.ts';

/** What went wrong. These are the core's codes; the other entries add their own. */
export type ErrorCode =
  | 'ASYNC_TRANSACTION'
  | 'CIRCULAR_DERIVE'
  | 'CLOSED'
  | 'DUPLICATE_KEY'
  | 'INVALID_FILE'
  | 'INVALID_INDEX'
  | 'INVALID_KEY'
  | 'INVALID_OPTION'
  | 'INVALID_QUERY'
  | 'INVALID_ROW'
  | 'INVALID_TRANSACTION'
  | 'LISTENER_LOOP'
  | 'MISSING_REFERENCE'
  | 'NOT_FOUND'
  | 'NOT_UNIQUE'
  | 'READ_ONLY'
  | 'REFERENCED'
  | 'UNIQUE_VIOLATION'
  | (string & {});

/** Every failure in Rowdex. Branch on `code`; the message names the cause and the remedy. */
export class RowdexError extends Error {
  override readonly name = 'RowdexError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(`${code}: ${message}`, options);
    this.code = code;
  }
}

/** Surfaces an error that has no caller to throw to: through `window.onerror`, or else the console. */
export function reportError(error: unknown): void {
  (globalThis.reportError ?? console.error)(error);
}

/** A value as it reads in a message. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || !value) return String(value);
  if (isInstance(value, Date)) return value.toJSON() ?? 'Invalid Date';
  if (Array.isArray(value) && depth < 2)
    return `[${value.map(item => describe(item, depth + 1)).join(', ')}]`;
  return `an instance of ${value.constructor?.name ?? 'Object'}`;
}

/** Refuses options that are not known, because a misspelt one would otherwise be ignored. */
export function checkOptions(subject: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find(name => !known.includes(name));
  if (unknown === undefined) return;
  throw new RowdexError('INVALID_OPTION', `${subject} has no option "${unknown}". Use ${known.join(', ')}.`);
}

export function checkFunction(value: unknown, subject: string): void {
  if (typeof value === 'function') return;
  throw new RowdexError('INVALID_OPTION', `${subject} was given ${describe(value)}. Pass a function.`);
}
