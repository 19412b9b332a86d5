import { createLive, createRows } from 'rowdex/solid';
import { createSignal, For, Show } from 'solid-js';
import { AddForm } from './add-form.tsx';
import { issues, projects } from './db.ts';
import { IssueDialog } from './issue-dialog.tsx';
import { Project } from './project.tsx';

export function Workspace(props: { team: string }) {
  const byName = projects.orderBy('name');
  const rows = createRows(byName);
  const open = createLive(() => issues.where({ status: { ne: 'done' } }).countBy('projectId'));
  const [chosenId, setChosenId] = createSignal(byName.first()?.id);
  const current = createLive(() => projects.get(chosenId()) ?? byName.first());
  return (
    <div class="workspace">
      <nav aria-label="Projects">
        <For each={rows()}>
          {project => (
            <button aria-current={project.id === current()?.id} onClick={() => setChosenId(project.id)}>
              {project.name} <small>{open().get(project.id) ?? 0} open</small>
            </button>
          )}
        </For>
        <AddForm
          label="New project"
          onAdd={name => setChosenId(projects.insert({ name, team: props.team }).id)}
        />
      </nav>
      <main>
        <Show when={current()} fallback={<p class="empty">Add a project to begin.</p>}>
          {project => <Project id={project().id} name={project().name} />}
        </Show>
        <IssueDialog />
      </main>
    </div>
  );
}
