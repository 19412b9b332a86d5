import { type Edge, type Readable, Reader, Subscriber, within } from '../reactive/tracking.ts';

/** Notes which collections an index's selectors read. It depends on each as a whole, so it keeps no other edge. */
export class SelectorReads extends Reader {
  readonly sources = new Set<Readable>();
  /** Told just before any of them changes. */
  readonly subscriber: Subscriber;
  private readonly counts: (source: Readable) => boolean;

  constructor(counts: (source: Readable) => boolean, beforeChange: () => void) {
    super();
    this.counts = counts;
    this.subscriber = new Subscriber(beforeChange);
  }

  wake(): void {}

  override take(edge: Edge): void {
    edge.drop();
  }

  override uses(source: Readable): void {
    if (this.sources.has(source) || !this.counts(source)) return;
    this.sources.add(source);
    within(() => source.events.track('beforeWrite'), this.subscriber);
  }
}
