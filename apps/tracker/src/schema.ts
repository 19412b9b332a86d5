import { z } from 'zod';

export const statuses = ['todo', 'doing', 'done'] as const;
export type Status = (typeof statuses)[number];
export const statusNames: Record<Status, string> = { todo: 'To do', doing: 'In progress', done: 'Done' };

const words = (max: number) =>
  z.string().trim().min(1, 'Write something first.').max(max, `Use at most ${max} characters.`);

export const issueSchema = z.object({
  projectId: z.string(),
  assigneeId: z.string().nullable().default(null),
  title: words(200),
  description: z.string().default(''),
  status: z.enum(statuses).default('todo'),
  position: z.string().optional(),
  createdAt: z.date(),
});

export const userSchema = z.object({ id: z.string(), team: z.string(), name: z.string() });
export const projectSchema = z.object({ team: z.string(), name: words(40) });
export const labelSchema = z.object({ issueId: z.string(), name: words(20).toLowerCase() });
export const commentSchema = z.object({
  issueId: z.string(),
  authorId: z.string(),
  text: words(2000),
  createdAt: z.date(),
});
