import { type Collection, createObserver, type Db, type Inspection, type ReadonlyCollection } from 'rowdex';

export type Row = Readonly<Record<string, unknown>>;

/** A collection as the panel lists it. */
export interface Listed {
  readonly collection: ReadonlyCollection<Row>;
  /** Its name, with a number where derived collections share one. */
  readonly label: string;
  /** The same collection, unless it is derived. */
  readonly writable: Collection<Row> | undefined;
}

/** Reads that are repeated only once their result has changed. */
export interface Reading {
  /** Runs `read` if what it last used has changed, or if `force`d. */
  run(read: () => void, force?: boolean): void;
  /** Stops following, until the next `run`. */
  rest(): void;
}

/** The database that the tabs look into. */
export interface Subject {
  readonly inspection: Inspection;
  collections(): Listed[];
  createReading(): Reading;
}

export function createSubject(db: Db, inspection: Inspection): Subject {
  const known = new WeakMap<object, Listed>();

  function collections(): Listed[] {
    const stored = db.collections();
    const all = [...stored, ...inspection.derived()];
    const taken = new Set(all.map(each => known.get(each)?.label));
    return all.map((each, at) => {
      if (known.has(each)) return known.get(each)!;
      let label = each.name;
      for (let count = 2; taken.has(label); count++) label = `${each.name} ${count}`;
      taken.add(label);
      const collection = each as Collection<Row>;
      const listed = { collection, label, writable: at < stored.length ? collection : undefined };
      known.set(each, listed);
      return listed;
    });
  }

  function createReading(): Reading {
    let observer: ReturnType<typeof createObserver> | undefined;
    let isStale = true;
    return {
      run(read, force) {
        if (!isStale && !force) return;
        if (!observer) inspection.ignore((observer = createObserver(() => (isStale = true))));
        isStale = false;
        observer.read(read);
      },
      rest() {
        observer?.stop();
        observer = undefined;
        isStale = true;
      },
    };
  }

  return { inspection, collections, createReading };
}
