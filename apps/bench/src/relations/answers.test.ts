import { expect, test } from 'vitest';
import { Answers } from './answers.ts';
import { TOP, WINDOW, type Edit } from './contender.ts';
import { EDITS, editsOf, type EditName } from './edits.ts';
import { timeEdits } from './time-edits.ts';
import { makeTracker, type Tracker } from './tracker.ts';

const descending = (a: string, b: string) => (a === b ? 0 : a < b ? 1 : -1);

function fromScratch({ users, issues, comments }: Tracker) {
  const commentsOf = (id: number) => comments.filter(comment => comment.issueId === id);
  const votesOf = (id: number) =>
    issues.reduce((sum, issue) => sum + (issue.userId === id ? issue.votes : 0), 0);
  return {
    list: issues
      .toSorted((a, b) => descending(users[b.userId]!.name, users[a.userId]!.name))
      .slice(0, WINDOW)
      .map(issue => ({
        ...issue,
        assignee: users[issue.userId]!.name,
        comments: commentsOf(issue.id).length,
      })),
    ranking: users
      .map(({ id, name }) => ({ assignee: name, votes: votesOf(id) }))
      .sort((a, b) => b.votes - a.votes || descending(a.assignee, b.assignee))
      .slice(0, TOP),
    newest: issues
      .toSorted((a, b) => b.updatedAt - a.updatedAt)
      .slice(0, WINDOW)
      .map(issue => ({ ...issue, user: users[issue.userId], comments: commentsOf(issue.id) })),
  };
}

test('expects what a computation from scratch gives, after edits of every kind', () => {
  const answers = new Answers(makeTracker(2000));
  for (const name of Object.keys(EDITS) as EditName[]) {
    const next = editsOf(name, answers);
    for (let i = 0; i < 100; i++) answers.apply(next());
    const grouped = { list: answers.list(), ranking: answers.ranking(), newest: answers.newest() };
    expect(grouped).toEqual(fromScratch(answers.tracker));
  }
});

test('refuses a view that is short, long, out of order or wrong in a nested field', () => {
  const answers = new Answers(makeTracker(1000));
  const right = answers.newest();
  const renamed = right.with(9, { ...right[9]!, user: { id: right[9]!.userId, name: 'Other' } });
  answers.check('newest', right);
  for (const wrong of [right.slice(0, -1), [...right, right[0]!], right.toReversed(), renamed])
    expect(() => answers.check('newest', wrong)).toThrow('Wrong answer');
});

test('fails a contender that shows one edit late', async () => {
  const [own, answers] = [new Answers(makeTracker(1000)), new Answers(makeTracker(1000))];
  const screen = { rows: own.list() };
  let edits = 0;
  const edit = (next: Edit) => {
    own.apply(next);
    if (++edits !== 5) screen.rows = own.list();
  };
  await expect(timeEdits('comment-shown', { views: {}, edit }, screen, answers)).rejects.toThrow(
    'Wrong answer',
  );
  expect(edits).toBeGreaterThanOrEqual(5);
});
