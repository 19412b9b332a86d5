import { untracked } from '../reactive/tracking.ts';

/** Lets `console.log` show rows: at once in Node, and in a browser under `rows`. */
export abstract class Logged<Row> {
  abstract all(): Row[];

  /** The rows, or why there are none. Logging never throws, and adds no dependency. */
  get rows(): unknown {
    try {
      return untracked(() => this.all());
    } catch (error) {
      return error;
    }
  }

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return this.rows;
  }
}
