/** A value that a scope compares a column with. */
export type ScopeValue = string | number | bigint | boolean;

/** The rows whose fields all match. `{}` is every row. */
export type Scope = Readonly<Record<string, ScopeValue | null | { in: readonly ScopeValue[] | Selection }>>;

// These are classes so that no data, such as a token's claims, can pass for one.

/** What `select` returns, for a scope's `in`. */
export class Selection {
  readonly table: string;
  readonly column: string;
  readonly scope: Scope | null;

  constructor(table: string, column: string, scope: Scope | null) {
    this.table = table;
    this.column = column;
    this.scope = scope;
  }
}

export class Alternatives {
  readonly scopes: readonly unknown[];

  constructor(scopes: readonly unknown[]) {
    this.scopes = scopes;
  }
}

/**
 * That column's values in the rows that match, for a scope's `in`. `table` names one of the handler's `tables`, or
 * else a table on the search path. Each pull reads all the values.
 */
export function select(table: string, column: string, scope: Scope | null): Selection {
  return new Selection(table, column, scope);
}

let made = 0;

/** The rows that are in any of these scopes. Spread it into an object to demand more. */
export function anyOf(...scopes: (Scope | null)[]): Scope {
  // A key of its own, so that spreading two keeps both.
  return { [`anyOf ${made++}`]: new Alternatives(scopes) } as unknown as Scope;
}
