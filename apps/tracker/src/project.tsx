import { createSignal, Show } from 'solid-js';
import { AddForm } from './add-form.tsx';
import { Board } from './board.tsx';
import { issues, projects } from './db.ts';
import { Filters } from './filters.tsx';
import { IssueTable } from './issue-table.tsx';
import type { Search } from './listing.ts';

export function Project(props: { id: string; name: string }) {
  const [choices, setChoices] = createSignal<Partial<Search>>({});
  const search = () => ({ ...choices(), projectId: props.id });
  const [asBoard, setAsBoard] = createSignal(false);
  const add = (title: string) => issues.insert({ projectId: props.id, title, createdAt: new Date() });
  return (
    <>
      <div class="row">
        <h2>{props.name}</h2>
        <button aria-pressed={!asBoard()} onClick={() => setAsBoard(false)}>
          List
        </button>
        <button aria-pressed={asBoard()} onClick={() => setAsBoard(true)}>
          Board
        </button>
        <button onClick={() => projects.delete(props.id)}>Delete project</button>
      </div>
      <AddForm label="New issue" onAdd={add} />
      <Filters search={search()} onChange={setChoices} />
      <Show when={asBoard()} fallback={<IssueTable search={search()} />}>
        <Board search={search()} />
      </Show>
    </>
  );
}
