import type { Status } from './schema.ts';

const day = (n: number) => new Date(Date.UTC(2026, 0, n, 12));

const issues: [projectId: string, title: string, status: Status, assigneeId: string | null][] = [
  ['app', 'Crash when a photo is very large', 'doing', 'developer'],
  ['app', 'Add a dark theme', 'done', 'designer'],
  ['app', 'Export a list as CSV', 'todo', null],
  ['app', 'Buttons are too small on phones', 'todo', 'designer'],
  ['app', 'Search misses accented words', 'todo', 'developer'],
  ['app', 'Write the welcome screen', 'doing', 'guest'],
  ['site', 'Update the pricing page', 'todo', null],
];

export const sample = {
  users: [
    { id: 'guest', team: 'web', name: 'Guest' },
    { id: 'designer', team: 'web', name: 'Designer' },
    { id: 'developer', team: 'web', name: 'Developer' },
  ],
  projects: [
    { id: 'app', team: 'web', name: 'App' },
    { id: 'site', team: 'web', name: 'Website' },
  ],
  issues: issues.map(([projectId, title, status, assigneeId], at) => {
    return { id: `issue-${at + 1}`, projectId, title, status, assigneeId, createdAt: day(at + 1) };
  }),
  labels: [
    { issueId: 'issue-1', name: 'bug' },
    { issueId: 'issue-1', name: 'urgent' },
    { issueId: 'issue-2', name: 'design' },
    { issueId: 'issue-4', name: 'design' },
    { issueId: 'issue-5', name: 'bug' },
  ],
  comments: [
    {
      id: 'c1',
      issueId: 'issue-1',
      authorId: 'designer',
      text: 'It happens above 20 MB.',
      createdAt: day(8),
    },
    {
      id: 'c2',
      issueId: 'issue-1',
      authorId: 'developer',
      text: 'I will scale it down first.',
      createdAt: day(9),
    },
  ],
};
