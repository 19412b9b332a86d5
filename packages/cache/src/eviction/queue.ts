/** A member of a queue. It carries its own links, so leaving from the middle is O(1). */
export interface Linked<Node> {
  older: Node | undefined;
  newer: Node | undefined;
}

export interface Queue<Node> {
  oldest: Node | undefined;
  newest: Node | undefined;
  size: number;
}

export function createQueue<Node>(): Queue<Node> {
  return { oldest: undefined, newest: undefined, size: 0 };
}

/** Puts `node` right after `older`, or first if there is none. */
export function insertAfter<Node extends Linked<Node>>(
  queue: Queue<Node>,
  older: Node | undefined,
  node: Node,
): Node {
  const newer = older ? older.newer : queue.oldest;
  node.older = older;
  node.newer = newer;
  if (older) older.newer = node;
  else queue.oldest = node;
  if (newer) newer.older = node;
  else queue.newest = node;
  queue.size++;
  return node;
}

export function append<Node extends Linked<Node>>(queue: Queue<Node>, node: Node): Node {
  return insertAfter(queue, queue.newest, node);
}

export function unlink<Node extends Linked<Node>>(queue: Queue<Node>, node: Node): Node {
  const { older, newer } = node;
  if (older) older.newer = newer;
  else queue.oldest = newer;
  if (newer) newer.older = older;
  else queue.newest = older;
  queue.size--;
  return node;
}
