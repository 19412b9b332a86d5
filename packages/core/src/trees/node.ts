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

export function branchOf(cells: unknown[], children: Node[]): Node {
  const counts = children.map(child => child.size);
  return { cells, children, counts, size: sizeBefore(counts, counts.length) };
}

export function sizeBefore(counts: readonly number[], slot: number): number {
  let size = 0;
  for (let i = 0; i < slot; i++) size += counts[i]!;
  return size;
}

export function isOverfull(node: Node): boolean {
  return node.children ? node.children.length > BRANCH_CHILDREN : node.size > LEAF_ENTRIES;
}

/** Halves the parent's child at `slot`. */
export function split(parent: Node, slot: number, width: number): void {
  const { cells, children, size } = parent.children![slot]!;
  const half = (children?.length ?? size) >> 1;
  const cut = half * width;
  const halves = children
    ? [
        branchOf(cells.slice(0, cut - width), children.slice(0, half)),
        branchOf(cells.slice(cut), children.slice(half)),
      ]
    : [leafOf(cells.slice(0, cut), half), leafOf(cells.slice(cut), size - half)];
  const bound = children ? cut - width : cut;
  parent.cells.splice(slot * width, 0, ...cells.slice(bound, bound + width));
  parent.children!.splice(slot, 1, ...halves);
  parent.counts!.splice(slot, 1, ...halves.map(node => node.size));
}

export function leavesOf(node: Node, leaves: Node[] = []): Node[] {
  if (node.children) for (const child of node.children) leavesOf(child, leaves);
  else leaves.push(node);
  return leaves;
}

/** The root of new branches over these nodes. */
export function rootOver(nodes: Node[], width: number): Node {
  if (nodes.length === 1) return nodes[0]!;
  const level: Node[] = [];
  inParts(nodes.length, BRANCH_CHILDREN, (start, end) => {
    const bounds: unknown[] = [];
    for (let i = start + 1; i < end; i++) {
      let first = nodes[i]!;
      while (first.children) first = first.children[0]!;
      for (let at = 0; at < width; at++) bounds.push(first.cells[at]);
    }
    level.push(branchOf(bounds, nodes.slice(start, end)));
  });
  return rootOver(level, width);
}

/** Cuts `count` items into the fewest parts of at most `most`, evenly, so that no node starts underfull. */
export function inParts(count: number, most: number, take: (start: number, end: number) => void): void {
  const parts = Math.ceil(count / most);
  const edge = (part: number): number => Math.floor((part * count) / parts);
  for (let part = 0; part < parts; part++) take(edge(part), edge(part + 1));
}
