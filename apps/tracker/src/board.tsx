import { createRows } from 'rowdex/solid';
import { createSignal, For } from 'solid-js';
import { columns, issues } from './db.ts';
import { IssueTitle } from './issue-title.tsx';
import { find, type Search } from './listing.ts';
import { type Status, statuses, statusNames } from './schema.ts';

export function Board(props: { search: Search }) {
  const column = (status: Status) => columns.get([props.search.projectId, status]);
  const cardsIn = (status: Status) => find(props.search).where({ status }).orderBy('position');
  const [news, setNews] = createSignal('');

  function drop(event: DragEvent & { currentTarget: HTMLElement }, status: Status) {
    event.preventDefault();
    const id = event.dataTransfer!.getData('text/x-issue');
    if (!issues.has(id)) return;
    const below = [...event.currentTarget.querySelectorAll('li')].find(card => {
      const { top, height } = card.getBoundingClientRect();
      return event.clientY < top + height / 2;
    });
    if (below) column(status).moveBefore(id, below.dataset.id!);
    else column(status).moveToBack(id);
  }

  function moveByKey(event: KeyboardEvent, id: string, from: Status) {
    if (!event.shiftKey || !event.key.startsWith('Arrow')) return;
    event.preventDefault();
    // The neighbours are those on screen, since a filter may hide others.
    const keys = cardsIn(from).keys();
    const [above, below] = [keys[keys.indexOf(id) - 1], keys[keys.indexOf(id) + 1]];
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
    const to = statuses[statuses.indexOf(from) + sideways] ?? from;
    if (to !== from) column(to).moveToBack(id);
    else if (event.key === 'ArrowUp' && above) column(to).moveBefore(id, above);
    else if (event.key === 'ArrowDown' && below) column(to).moveAfter(id, below);
    document.getElementById(id)?.focus();
    setNews(`Card ${column(to).query().indexOf(id) + 1} in ${statusNames[to]}.`);
  }

  return (
    <>
      <div class="board">
        <For each={statuses}>
          {status => {
            const cards = createRows(() => cardsIn(status));
            return (
              <section
                aria-label={statusNames[status]}
                onDragOver={event => event.preventDefault()}
                onDrop={event => drop(event, status)}
              >
                <h3 data-status={status}>
                  {statusNames[status]} <small>{cards().length}</small>
                </h3>
                <ol class="stack">
                  <For each={cards()}>
                    {issue => (
                      <li
                        data-id={issue.id}
                        draggable="true"
                        onDragStart={event => event.dataTransfer!.setData('text/x-issue', issue.id)}
                        onKeyDown={event => moveByKey(event, issue.id, status)}
                      >
                        <IssueTitle issue={issue} />
                        <small>{issue.assignee}</small>
                      </li>
                    )}
                  </For>
                </ol>
              </section>
            );
          }}
        </For>
      </div>
      <small>
        Drag a card, or focus it and press Shift with an arrow key. <span role="status">{news()}</span>
      </small>
    </>
  );
}
