import { work } from './work.ts';

/** A node with more words than this hands them to children, by their next character. */
const MOST_WORDS = 128;
/** Keeps recursion shallow, however long a start some words share. */
const MOST_DEPTH = 64;

interface Node<Item> {
  /** Most words belong to one item, which then needs no Set. With children, only the word that ends here. */
  words: Map<string, Item | Set<Item>>;
  children: Map<number, Node<Item>> | undefined;
  /** The pairs of word and item in and below it. */
  size: number;
}

/**
 * Items by word, and by the start of a word: a trie with small hash tables for leaves.
 * Adding and deleting cost O(length of the word), and a lookup that and what it finds.
 */
export class Vocabulary<Item extends object> {
  private readonly root = createNode<Item>();

  add(word: string, item: Item): void {
    addBelow(this.root, 0, word, item);
  }

  delete(word: string, item: Item): void {
    deleteBelow(this.root, 0, word, item);
  }

  /** How many items `visit` would be called with. */
  count(start: string): number {
    const [node, isWhole] = this.find(start);
    if (isWhole) return node.size;
    let size = 0;
    for (const [word, items] of node.words) if (word.startsWith(start)) size += sizeOf(items);
    return size;
  }

  /** Visits the items of each word that has this start and passes the test. */
  visit(start: string, visit: (item: Item) => void, test?: (word: string) => boolean): void {
    const [top, isWhole] = this.find(start);
    const walk = ({ words, children }: Node<Item>): void => {
      work.compared += words.size;
      words.forEach((items, word) => {
        if (!(isWhole || word.startsWith(start)) || (test && !test(word))) return;
        if (items instanceof Set) items.forEach(visit);
        else visit(items);
      });
      if (isWhole) children?.forEach(walk);
    };
    walk(top);
  }

  /** The deepest node on the way to a start, and whether all of its words have that start. */
  private find(start: string): [Node<Item>, boolean] {
    let node = this.root;
    for (let depth = 0; depth < start.length; depth++) {
      const child = node.children?.get(start.charCodeAt(depth));
      if (!child) return [node, false];
      node = child;
    }
    return [node, true];
  }
}

function createNode<Item>(): Node<Item> {
  return { words: new Map(), children: undefined, size: 0 };
}

function sizeOf(items: unknown): number {
  return items instanceof Set ? items.size : 1;
}

function childOf<Item>(children: Map<number, Node<Item>>, code: number): Node<Item> {
  let child = children.get(code);
  if (!child) children.set(code, (child = createNode()));
  return child;
}

/** Returns whether the pair is new. */
function addBelow<Item>(node: Node<Item>, depth: number, word: string, item: Item): boolean {
  const { words, children } = node;
  if (children && depth < word.length) {
    if (!addBelow(childOf(children, word.charCodeAt(depth)), depth + 1, word, item)) return false;
  } else {
    const items = words.get(word);
    if (items instanceof Set ? items.has(item) : items === item) return false;
    if (items instanceof Set) items.add(item);
    else words.set(word, items ? new Set<Item>().add(items).add(item) : item);
    if (words.size > MOST_WORDS && depth < MOST_DEPTH) split(node, depth);
  }
  node.size++;
  return true;
}

function split<Item>(node: Node<Item>, depth: number): void {
  const { words } = node;
  node.words = new Map();
  node.children = new Map();
  words.forEach((items, word) => {
    const home = depth < word.length ? childOf(node.children!, word.charCodeAt(depth)) : node;
    home.words.set(word, items);
    if (home !== node) home.size += sizeOf(items);
  });
}

/** Returns whether the pair was there. */
function deleteBelow<Item>(node: Node<Item>, depth: number, word: string, item: Item): boolean {
  const { words, children } = node;
  if (children && depth < word.length) {
    const child = children.get(word.charCodeAt(depth));
    if (!child || !deleteBelow(child, depth + 1, word, item)) return false;
    if (child.size === 0) children.delete(word.charCodeAt(depth));
  } else {
    const items = words.get(word);
    if (items instanceof Set ? !items.delete(item) : items !== item) return false;
    if (items === item || sizeOf(items) === 0) words.delete(word);
  }
  node.size--;
  return true;
}
