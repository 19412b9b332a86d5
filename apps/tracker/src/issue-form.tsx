import type { RowOf } from 'rowdex';
import { createLive } from 'rowdex/solid';
import { createSignal, Show } from 'solid-js';
import { createAttempt } from './attempt.ts';
import { issues, users } from './db.ts';
import { statuses, statusNames } from './schema.ts';
import { Select } from './select.tsx';

type Draft = Partial<RowOf<typeof issues>>;

export function IssueForm(props: { id: string; onDone: () => void }) {
  const stored = createLive(() => issues.get(props.id));
  const people = createLive(() => users.orderBy('name').all());
  // The draft holds only the fields that were touched. The others follow the stored row.
  const [draft, setDraft] = createSignal<Draft>({});
  const edit = (fields: Draft) => setDraft({ ...draft(), ...fields });
  const shown = () => ({ ...stored(), ...draft() });
  const [problem, attempt] = createAttempt();

  function save(event: SubmitEvent) {
    event.preventDefault();
    attempt(() => {
      issues.update(props.id, draft());
      props.onDone();
    });
  }
  function remove() {
    issues.delete(props.id);
    props.onDone();
  }

  return (
    <form class="stack" onSubmit={save}>
      <label>
        Title
        <input value={shown().title ?? ''} onInput={event => edit({ title: event.target.value })} />
      </label>
      <label>
        Description
        <textarea
          value={shown().description ?? ''}
          onInput={event => edit({ description: event.target.value })}
        />
      </label>
      <div class="row">
        <Select
          label="Status"
          options={statuses.map(status => [status, statusNames[status]])}
          value={shown().status}
          onChange={status => edit({ status })}
        />
        <Select
          label="Assignee"
          none="Nobody"
          options={people().map(user => [user.id, user.name])}
          value={shown().assigneeId}
          onChange={id => edit({ assigneeId: id ?? null })}
        />
      </div>
      <p role="alert">
        <Show when={!stored()} fallback={problem()}>
          This issue has been deleted. Copy what you want to keep.
        </Show>
      </p>
      <div class="row">
        <button class="primary" disabled={!stored()}>
          Save
        </button>
        <button type="button" onClick={() => props.onDone()}>
          Close
        </button>
        <button type="button" disabled={!stored()} onClick={remove}>
          Delete issue
        </button>
      </div>
    </form>
  );
}
