export type User = { id: number; name: string };
export type Issue = { id: number; title: string; userId: number; votes: number; updatedAt: number };
export type Comment = { id: number; issueId: number; text: string };

/** The rows of an issue tracker. Each row's id is its position. */
export interface Tracker {
  users: User[];
  issues: Issue[];
  comments: Comment[];
}

export const ISSUES = 50_000;

/** A whole number below the limit. */
export type Random = (limit: number) => number;

/** Xorshift, so that every contender gets the same rows and edits. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1);
  return limit => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

/** Ends in the id, so that no two users share one. */
export function nameFor(id: number, random: Random): string {
  const letters = Array.from({ length: 7 }, (_, i) => (i === 0 ? 65 : 97) + random(26));
  return `${String.fromCharCode(...letters)} ${id}`;
}

/** At any size, a user has 100 issues and an issue 2 comments, on average. */
export function makeTracker(size: number): Tracker {
  const random = seeded(1);
  const users = Array.from({ length: Math.ceil(size / 100) }, (_, id) => ({ id, name: nameFor(id, random) }));
  const issues = Array.from({ length: size }, (_, id) => ({
    id,
    title: `Issue ${id}`,
    userId: random(users.length),
    votes: random(100),
    updatedAt: id,
  }));
  const comments = Array.from({ length: 2 * size }, (_, id) => ({
    id,
    issueId: random(size),
    text: `Comment ${id}`,
  }));
  // Through JSON, as from a server. A joined string is otherwise a rope, which its first reader pays to flatten.
  return JSON.parse(JSON.stringify({ users, issues, comments }));
}
