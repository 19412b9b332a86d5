import { createLive } from 'rowdex/solid';
import { users } from './db.ts';
import { find, labelUse, type Search } from './listing.ts';
import { statuses, statusNames } from './schema.ts';
import { Select } from './select.tsx';

export function Filters(props: { search: Search; onChange: (search: Partial<Search>) => void }) {
  const change = (part: Partial<Search>) => props.onChange({ ...props.search, ...part });
  const counts = createLive(() => find({ ...props.search, status: undefined }).countBy('status'));
  const people = createLive(() => users.orderBy('name').all());
  // The chosen label stays in the list after its last use has gone.
  const labels = createLive(() => {
    const names = labelUse
      .orderBy('issues', 'desc')
      .all()
      .map(label => label.name);
    const chosen = props.search.label;
    return chosen && !names.includes(chosen) ? [...names, chosen] : names;
  });
  return (
    <div class="row" role="search">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={props.search.text ?? ''}
        onInput={event => change({ text: event.target.value })}
      />
      <Select
        label="Filter by status"
        none="Any status"
        options={statuses.map(status => [status, `${statusNames[status]} (${counts().get(status) ?? 0})`])}
        value={props.search.status}
        onChange={status => change({ status })}
      />
      <Select
        label="Filter by assignee"
        none="Any assignee"
        options={people().map(user => [user.id, user.name])}
        value={props.search.assigneeId}
        onChange={assigneeId => change({ assigneeId })}
      />
      <Select
        label="Filter by label"
        none="Any label"
        options={labels().map(name => [name, name])}
        value={props.search.label}
        onChange={label => change({ label })}
      />
      <button onClick={() => props.onChange({})}>Clear</button>
    </div>
  );
}
