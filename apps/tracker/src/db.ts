import { createDb, group, manualOrder, references } from 'rowdex';
import { commentSchema, issueSchema, labelSchema, projectSchema, userSchema } from './schema.ts';

export const db = createDb();
export const users = db.collection('users', { schema: userSchema });
export const projects = db.collection('projects', { schema: projectSchema, autoKey: true });
export const issues = db.collection('issues', { schema: issueSchema, autoKey: true });
export const labels = db.collection('labels', { schema: labelSchema, key: ['issueId', 'name'] });
export const comments = db.collection('comments', { schema: commentSchema, autoKey: true });

references(issues, 'projectId', projects, { onDelete: 'cascade' });
references(issues, 'assigneeId', users, { onDelete: 'clear' });
references(labels, 'issueId', issues, { onDelete: 'cascade' });
references(comments, 'issueId', issues, { onDelete: 'cascade' });

export const columns = issues.index(group(['projectId', 'status'], manualOrder('position')));
