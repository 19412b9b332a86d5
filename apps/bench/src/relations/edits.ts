import type { Answers } from './answers.ts';
import type { Edit, View } from './contender.ts';
import { nameFor, seeded, type Random } from './tracker.ts';

/** `serial` is above every id and time so far. */
type Make = (given: {
  issueId: number;
  userId: number;
  serial: number;
  random: Random;
  answers: Answers;
}) => Edit;

const comment: Make = ({ issueId, serial }) => ({
  kind: 'comment',
  comment: { id: serial, issueId, text: 'Same here' },
});

const reassign: Make = ({ issueId, random, answers: { tracker } }) => {
  const { length } = tracker.users;
  const userId = (tracker.issues[issueId]!.userId + 1 + random(length - 1)) % length;
  return { kind: 'issue', id: issueId, patch: { userId } };
};

const rename: Make = ({ userId, random }) => ({
  kind: 'user',
  id: userId,
  patch: { name: nameFor(userId, random) },
});

const vote: Make = ({ issueId, answers: { tracker } }) => ({
  kind: 'issue',
  id: issueId,
  patch: { votes: tracker.issues[issueId]!.votes + 1 },
});

const touch: Make = ({ issueId, serial }) => ({ kind: 'issue', id: issueId, patch: { updatedAt: serial } });

/** The timed edits by measure, each with the view that is open meanwhile. */
export const EDITS = {
  comment: { view: 'list', make: comment },
  'comment-shown': { view: 'list', make: comment, isShown: true },
  reassign: { view: 'list', make: reassign },
  rename: { view: 'list', make: rename },
  'lean-comment': { view: 'lean', make: comment },
  'lean-reassign': { view: 'lean', make: reassign },
  'lean-rename': { view: 'lean', make: rename },
  'ranking-edit': { view: 'ranking', make: vote },
  'newest-edit': { view: 'newest', make: touch },
} satisfies Record<string, { view: View; make: Make; isShown?: true }>;

export type EditName = keyof typeof EDITS;

/** An endless, seeded series of edits. With `isShown`, they go to rows that the list shows. */
export function editsOf(name: EditName, answers: Answers, isShown = 'isShown' in EDITS[name]): () => Edit {
  const { issues, comments } = answers.tracker;
  const random = seeded(2);
  let serial = issues.reduce((most, issue) => Math.max(most, issue.updatedAt + 1), comments.length);
  return () => {
    const among = isShown ? answers.list() : issues;
    const { id: issueId, userId } = among[random(among.length)]!;
    return EDITS[name].make({ issueId, userId, serial: serial++, random, answers });
  };
}
