import { type Edge, type Notice, type Reader, reader, wakeEdge } from './tracking.ts';

/** The edges to one id form a ring, oldest first, so that adding and dropping one costs O(1) and no other object. */
class TopicEdge implements Edge {
  readonly reader: Reader;
  readonly topics: Topics;
  readonly id: unknown;
  run = 0;
  nextEdge: Edge | undefined = undefined;
  previous: TopicEdge = this;
  next: TopicEdge = this;

  constructor(own: Reader, topics: Topics, id: unknown) {
    this.reader = own;
    this.topics = topics;
    this.id = id;
  }

  drop(): void {
    const { previous, next, id } = this;
    const { rings } = this.topics;
    previous.next = next;
    next.previous = previous;
    if (next === this) {
      rings.delete(id);
      this.topics.onUnread?.();
    } else if (rings.get(id) === this) {
      rings.set(id, next);
    }
  }
}

/** Who has read which of many things, such as the rows of a collection by key. One that nobody reads costs nothing. */
export class Topics<Id = unknown> {
  readonly rings = new Map<unknown, TopicEdge>();
  /** Kept alive for as long as anything here is read. */
  readonly owner: unknown;
  /** Called when an id loses its last reader. */
  onUnread?: () => void;

  constructor(owner?: unknown) {
    this.owner = owner;
  }

  /** Has the present reader, if any, depend on this id. */
  track(id?: Id): void {
    if (!reader) return;
    const expected = reader.last.nextEdge as TopicEdge | undefined;
    if (expected?.topics === this && expected.id === id) return reader.take(expected);
    const newest = this.rings.get(id)?.previous;
    if (newest?.reader === reader && newest.run === reader.run) return;
    const edge = new TopicEdge(reader, this, id);
    if (newest) {
      edge.previous = newest;
      edge.next = newest.next;
      newest.next = newest.next.previous = edge;
    } else {
      this.rings.set(id, edge);
    }
    reader.take(edge);
  }

  has(id?: Id): boolean {
    return this.rings.size > 0 && this.rings.has(id);
  }

  /** No reader may be added or dropped meanwhile, so one that is woken only takes note. */
  wake(id?: Id, notice?: Notice): void {
    const oldest = this.rings.get(id);
    for (let edge = oldest; edge; edge = edge.next === oldest ? undefined : edge.next) wakeEdge(edge, notice);
  }

  readersOf(id?: Id): Reader[] {
    const oldest = this.rings.get(id);
    const readers: Reader[] = [];
    for (let edge = oldest; edge; edge = edge.next === oldest ? undefined : edge.next)
      readers.push(edge.reader);
    return readers;
  }
}
