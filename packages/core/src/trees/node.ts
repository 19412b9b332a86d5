/** A node of a counted B+tree. */
export interface Node {
  /** Entries laid end to end: a leaf's own, or in a branch a lower bound of each child but the first. */
  cells: unknown[];
  children: Node[] | undefined;
  /** The children's sizes. Kept here as well, so that adding them up touches no child. */
  counts: number[] | undefined;
  /** The number of entries at or below this node. */
  size: number;
}

export const LEAF_ENTRIES = 48;
const BRANCH_CHILDREN = 32;

export function leafOf(cells: unknown[], size: number): Node {
  return { cells, children: undefined, counts: undefined, size };
}

export function branchOf(children: Node[], width: number): Node {
  const cells: unknown[] = [];
  for (let first of children.slice(1)) {
    while (first.children) first = first.children[0]!;
    for (let at = 0; at < width; at++) cells.push(first.cells[at]);
  }
  const counts = children.map(child => child.size);
  return { cells, children, counts, size: sizeBefore(counts, counts.length) };
}

export function sizeBefore(counts: readonly number[], slot: number): number {
  let size = 0;
  for (let i = 0; i < slot; i++) size += counts[i]!;
  return size;
}

export function isEmptyOrOverfull({ children, size }: Node): boolean {
  return size === 0 || (children ? children.length > BRANCH_CHILDREN : size > LEAF_ENTRIES);
}

/** The nodes to take the place of one: none if it is empty, and its halves if it is overfull. */
export function partsOf({ cells, children, size }: Node, width: number): Node[] {
  if (children) return branchesOver(children, width);
  return inParts(size, LEAF_ENTRIES, (start, end) =>
    leafOf(cells.slice(start * width, end * width), end - start),
  );
}

export function leavesOf(node: Node, leaves: Node[] = []): Node[] {
  if (node.children) for (const child of node.children) leavesOf(child, leaves);
  else leaves.push(node);
  return leaves;
}

/** The root of new branches over these nodes. */
export function rootOver(nodes: Node[], width: number): Node {
  return nodes.length > 1 ? rootOver(branchesOver(nodes, width), width) : (nodes[0] ?? leafOf([], 0));
}

function branchesOver(nodes: Node[], width: number): Node[] {
  return inParts(nodes.length, BRANCH_CHILDREN, (start, end) => branchOf(nodes.slice(start, end), width));
}

/** Cuts `count` items into the fewest nodes of at most `most`, evenly, so that none starts underfull. */
export function inParts(count: number, most: number, nodeOf: (start: number, end: number) => Node): Node[] {
  const parts = Math.ceil(count / most);
  const edge = (part: number): number => Math.floor((part * count) / parts);
  const nodes: Node[] = [];
  for (let part = 0; part < parts; part++) nodes.push(nodeOf(edge(part), edge(part + 1)));
  return nodes;
}
