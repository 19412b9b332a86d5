import { createDb } from 'rowdex';
import { onTestFinished, vi } from 'vitest';
import { range } from './setup.ts';

/** Three users, six issues (issue i is user i % 3's), and a comment on each of issues 0, 0 and 1. */
export function tracker() {
  const db = createDb();
  const [users, issues, comments] = ['users', 'issues', 'comments'].map(name => db.collection(name));
  users.putMany(['C', 'B', 'A'].map((name, id) => ({ id, name })));
  issues.putMany(range(6, id => ({ id, userId: id % 3, votes: id })));
  comments.putMany([0, 0, 1].map((issueId, id) => ({ id, issueId })));
  return { db, users, issues, comments };
}

/** The errors that are reported until the test ends. */
export function reportedErrors() {
  const errors = [];
  const spy = vi.spyOn(console, 'error').mockImplementation(error => void errors.push(error));
  onTestFinished(() => spy.mockRestore());
  return errors;
}

/** Runs writes in a transaction that is then rolled back. */
export function rolledBack(db, write) {
  const stop = new Error('rolled back');
  try {
    db.transaction(() => {
      write();
      throw stop;
    });
  } catch (error) {
    if (error !== stop) throw error;
  }
}
