import { button, h, keyedList, setText } from '../ui/dom.ts';
import type { Tab } from '../ui/panel.ts';
import { commitElement } from './changes.ts';
import type { CommitLog, Logged } from './commit-log.ts';

export function commitsTab(log: CommitLog): Tab {
  let isPaused = false;
  const origins = h('select', { 'aria-label': 'Origin' });
  const pauser = button('Pause', () => setPaused(!isPaused));
  const hint = h('span', 'muted count');
  const list = h('ul', { 'aria-label': 'Commits' });
  const note = h('p', 'empty', 'Nothing has been committed since the panel was mounted.');

  const showOrigins = keyedList<string | undefined>(
    origins,
    origin => origin,
    origin => ({ element: h('option', { value: origin ?? '' }, origin ?? 'Every origin') }),
  );
  const showCommits = keyedList<Logged>(
    list,
    commit => commit,
    ({ version, origin, time, counts, sample }) => {
      const clock = new Date(time).toTimeString().slice(0, 8);
      const lead = [
        h('span', 'muted code', `#${version}`),
        h('span', 'muted code', clock),
        h('span', 'badge', origin),
      ];
      return { element: h('li', {}, commitElement(lead, counts, sample)) };
    },
  );

  function setPaused(next: boolean): void {
    isPaused = next;
    setText(pauser, next ? 'Resume' : 'Pause');
    setText(hint, next ? 'The list is held still. Commits are still recorded.' : '');
    refresh();
  }

  function draw(): void {
    const commits = log.recent(origins.selectedIndex > 0 ? origins.value : undefined);
    showOrigins([undefined, ...log.origins()]);
    showCommits(commits);
    note.hidden = commits.length > 0;
  }

  function refresh(): void {
    if (!isPaused) draw();
  }

  origins.addEventListener('change', draw);
  // A commit that is opened must not be pushed out while it is read.
  list.addEventListener('click', () => setPaused(true));
  return {
    element: h(
      'div',
      'column',
      h('div', 'tools', origins, pauser, hint),
      h('div', { class: 'scroll', tabindex: 0 }, list, note),
    ),
    refresh,
  };
}
