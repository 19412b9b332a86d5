import { TOP, WINDOW, type Edit, type View, type Views } from './contender.ts';
import type { Comment, Issue, Tracker, User } from './tracker.ts';

const byName = (a: User, b: User) => (a.name < b.name ? -1 : 1);

/** Whether `actual` has all that `expected` has. Peers add fields of their own to a row. */
function covers(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== 'object' || !expected) return actual === expected;
  if (typeof actual !== 'object' || !actual) return false;
  if (Array.isArray(expected) && (actual as unknown[]).length !== expected.length) return false;
  for (const name in expected)
    if (!covers(actual[name as keyof object], expected[name as keyof object])) return false;
  return true;
}

/** What each view must show, from plain arrays. They are grouped, so that there is time to check after every edit. */
export class Answers {
  readonly tracker: Tracker;
  private readonly issuesOf: number[][];
  private readonly votesOf: number[];
  private readonly commentsOf: Comment[][];
  private readonly alphabet: User[];
  private latest: Issue[];

  /** It edits the tracker's rows in place. */
  constructor(tracker: Tracker) {
    const { users, issues, comments } = tracker;
    this.tracker = tracker;
    this.issuesOf = users.map(() => []);
    this.votesOf = users.map(() => 0);
    this.commentsOf = issues.map(() => []);
    this.alphabet = users.toSorted(byName);
    this.latest = issues.toSorted((a, b) => b.updatedAt - a.updatedAt).slice(0, WINDOW);
    for (const issue of issues) this.assign(issue);
    for (const comment of comments) this.commentsOf[comment.issueId]!.push(comment);
  }

  apply(edit: Edit): void {
    if (edit.kind === 'comment') {
      this.tracker.comments.push(edit.comment);
      this.commentsOf[edit.comment.issueId]!.push(edit.comment);
    } else if (edit.kind === 'user') {
      Object.assign(this.tracker.users[edit.id]!, edit.patch);
      this.alphabet.sort(byName);
    } else {
      const issue = this.tracker.issues[edit.id]!;
      const own = this.issuesOf[issue.userId]!;
      own.splice(own.indexOf(issue.id), 1);
      this.votesOf[issue.userId]! -= issue.votes;
      this.assign(Object.assign(issue, edit.patch));
      // Time only moves forward.
      if (edit.patch.updatedAt)
        this.latest = [issue, ...this.latest.filter(other => other !== issue)].slice(0, WINDOW);
    }
  }

  list(): Views['list'][] {
    const rows: Views['list'][] = [];
    for (const user of this.alphabet) {
      for (const id of this.issuesOf[user.id]!) {
        const row = {
          assignee: user.name,
          comments: this.commentsOf[id]!.length,
          ...this.tracker.issues[id]!,
        };
        if (rows.push(row) === WINDOW) return rows;
      }
    }
    return rows;
  }

  lean(): Views['lean'][] {
    return this.list();
  }

  ranking(): Views['ranking'][] {
    const top: Views['ranking'][] = [];
    for (const { id, name } of this.alphabet) {
      const votes = this.votesOf[id]!;
      if (this.issuesOf[id]!.length === 0 || votes < (top[TOP - 1]?.votes ?? 0)) continue;
      top.splice(top.findLastIndex(other => other.votes > votes) + 1, 0, { assignee: name, votes });
    }
    return top.slice(0, TOP);
  }

  newest(): Views['newest'][] {
    const { users } = this.tracker;
    return this.latest.map(issue => ({
      user: users[issue.userId],
      comments: this.commentsOf[issue.id]!,
      ...issue,
    }));
  }

  check(view: View, shown: readonly object[]): void {
    const expected = this[view]();
    if (covers(shown, expected)) return;
    const at = expected.findIndex((row, i) => !covers(shown[i], row));
    const [got, wanted] = [shown.at(at), expected[at]].map(row => JSON.stringify(row));
    throw new Error(`Wrong answer: the ${view} shows ${got} in place of ${wanted}.`);
  }

  private assign({ id, userId, votes }: Issue): void {
    const own = this.issuesOf[userId]!;
    own.splice(own.findLastIndex(other => other < id) + 1, 0, id);
    this.votesOf[userId]! += votes;
  }
}
