import { partAt, partOf } from './patch.ts';

/** Objects that a path does not go into. To the compiler, a branded primitive is an object too. */
export type Leaf =
  | Date
  | Blob
  | ArrayBuffer
  | ArrayBufferView
  | Iterable<unknown>
  | number
  | bigint
  | boolean;

type FieldOf<Row> = Row extends unknown ? keyof Row & string : never;

type PathsBelow<Row, Field, Depth extends unknown[]> = Field extends keyof Row & string
  ? NonNullable<Row[Field]> extends infer Inner extends object
    ? Inner extends Leaf
      ? never
      : `${Field}.${Paths<Inner, Depth>}`
    : never
  : never;

type Paths<Row, Depth extends unknown[]> = Depth extends [unknown, ...infer Rest]
  ? Row extends unknown
    ? FieldOf<Row> | PathsBelow<Row, keyof Row, Rest>
    : never
  : never;

/** A field of the row, or a dotted path into it, up to four names long. */
export type Path<Row> = Paths<Row, [1, 1, 1, 1]> & string;

/** The type of the value at a path. */
export type ValueAt<Row, At> = Row extends unknown
  ? At extends keyof Row
    ? Row[At]
    : At extends `${infer Field extends keyof Row & string}.${infer Rest}`
      ? ValueAt<Row[Field], Rest>
      : undefined
  : never;

export type Getter = (row: object) => unknown;

// One getter per path, so that the planner can match a filter to an index by identity.
const getters = new Map<string, Getter>();

export function getterOf(path: string): Getter {
  let getter = getters.get(path);
  if (!getter) {
    const names = path.split('.');
    // The slow form keeps an absent field named like `constructor` from reading as present.
    getter =
      names.length > 1 || path in Object.prototype
        ? row => partOf(row, path) ?? partAt(row, names)
        : row => row[path as keyof object];
    getters.set(path, getter);
  }
  return getter;
}

/** The path that a getter reads. */
export function pathOf(getter: Getter): string | undefined {
  return [...getters].find(([, own]) => own === getter)?.[0];
}
