import { createRows } from 'rowdex/solid';
import { createSignal, For, Show } from 'solid-js';
import { IssueTitle } from './issue-title.tsx';
import { find, type Search } from './listing.ts';
import { statusNames } from './schema.ts';

export function IssueTable(props: { search: Search }) {
  const [byAssignee, setByAssignee] = createSignal(false);
  const rows = createRows(() =>
    byAssignee()
      ? find(props.search).orderBy('assignee', 'asc', { missing: 'last' })
      : find(props.search).orderBy('createdAt', 'desc'),
  );
  return (
    <Show when={rows().length > 0} fallback={<p class="empty">No issues found.</p>}>
      <table>
        <thead>
          <tr>
            <th>Issue</th>
            <th>Status</th>
            <th aria-sort={byAssignee() ? 'ascending' : 'none'}>
              <button onClick={() => setByAssignee(!byAssignee())}>Assignee</button>
            </th>
          </tr>
        </thead>
        <tbody>
          <For each={rows()}>
            {issue => (
              <tr>
                <td>
                  <IssueTitle issue={issue} />
                </td>
                <td data-status={issue.status}>{statusNames[issue.status]}</td>
                <td>{issue.assignee ?? <small>Nobody</small>}</td>
              </tr>
            )}
          </For>
        </tbody>
      </table>
    </Show>
  );
}
