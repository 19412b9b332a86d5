export const STATUSES = ['backlog', 'open', 'review', 'done'] as const;
export const WINDOW = 50;
/** The label that the first two screens filter by. */
export const LABEL = 0;

export interface Issue {
  id: number;
  title: string;
  status: (typeof STATUSES)[number];
  updated: number;
}

/** One label of one issue. */
export interface Link {
  id: number;
  issueId: number;
  labelId: number;
}

export interface Tracker {
  issues: Issue[];
  links: Link[];
}

/** The latest issues that pass a filter, and how many of each status do. */
export interface Screen {
  list: readonly Issue[];
  counts: number[];
}

export type FilterName = 'in' | 'predicate' | 'search';

/** A store with a tracker in it. */
export interface Contender {
  /** Shows a screen, which stays current until it is closed. */
  open(filter: FilterName): { screen: Screen; close(): void };
  update(id: number, patch: Partial<Issue>): void;
  /** Gives an issue the label, or takes it away. */
  label(issueId: number, has: boolean): void;
}

const ISSUES = 20_000;
const WORDS = (
  'save search crash login button table export broken filter menu cache token upload render header dialog ' +
  'import layout memory network'
).split(' ');

/** Always the same: about 4,700 of the 20,000 issues have the label, and 7,400 a word that starts with "s". */
export function makeTracker(): Tracker {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const issues = Array.from({ length: ISSUES }, (_, id) => ({
    id,
    title: `${Array.from({ length: 3 + below(4) }, () => WORDS[below(WORDS.length)]).join(' ')} ${id}`,
    status: STATUSES[below(STATUSES.length)]!,
    // A permutation, so that no two tie.
    updated: (id * 7919) % ISSUES,
  }));
  const links = issues
    .flatMap(issue =>
      [0, 1, 2, 3].filter(() => below(1000) < 235).map(labelId => ({ issueId: issue.id, labelId })),
    )
    .map((link, id) => ({ id, ...link }));
  return { issues, links };
}

/** A number that differs between screens. */
export function digestOf({ list, counts }: Screen): number {
  let digest = 0;
  for (const { id, updated } of list) digest = (Math.imul(digest, 31) + id + updated) | 0;
  for (const count of counts) digest = (Math.imul(digest, 31) + count) | 0;
  return digest;
}
