import type { PendingCommit, RejectedCommit, SyncLink } from 'rowdex/sync';
import type { Subject } from '../subject.ts';
import { button, cautiousButton, type Child, createProblem, h, keyedList, setText } from '../ui/dom.ts';
import { createFacts } from '../ui/facts.ts';
import { formatNumber } from '../ui/format.ts';
import type { Tab } from '../ui/panel.ts';
import { commitElement } from './changes.ts';
import { countsOf, MOST_CHANGES } from './commit-log.ts';

const MOST_LISTED = 50;

export function syncTab(subject: Subject, given: SyncLink | undefined): Tab {
  if (!given) {
    const hint = 'No link was given. Pass what sync() returned: mountDevtools(db, { link }).';
    return { element: h('p', 'empty', hint), refresh() {} };
  }
  const link = given;
  const reading = subject.createReading();
  const facts = createFacts('State', 'User', 'Pending', 'Rejected');
  const failure = createProblem();
  const refusal = createProblem();

  const attempt = (action: () => void) => (): void => {
    try {
      action();
      refusal.show();
    } catch (error) {
      refusal.show(error);
    }
    reading.run(draw);
  };
  const pauser = button(
    'Pause',
    attempt(() => (link.status().state === 'paused' ? link.resume() : link.pause())),
  );
  const pending = createCommitList<PendingCommit>('Pending commits', ({ id }) => [
    cautiousButton(
      'Discard',
      attempt(() => link.discard(id)),
    ),
  ]);
  const rejected = createCommitList<RejectedCommit>('Rejected commits', ({ id, code, message }) => [
    button(
      'Dismiss',
      attempt(() => link.dismiss(id)),
    ),
    h('p', 'reason', message.startsWith(code) ? message : `${code}: ${message}`),
  ]);

  function draw(): void {
    const { state, user, pending: waiting, error } = link.status();
    const refused = link.rejected();
    facts.show(state, user ?? 'not known yet', formatNumber(waiting), formatNumber(refused.length));
    facts.element.dataset.state = state;
    setText(pauser, state === 'paused' ? 'Resume' : 'Pause');
    pauser.hidden = state === 'closed';
    failure.show(error);
    pending.show(link.pending());
    rejected.show(refused.toReversed());
  }

  const status = h('div', 'status', facts.element, pauser);
  return {
    element: h(
      'div',
      { class: 'scroll', tabindex: 0 },
      status,
      failure.element,
      refusal.element,
      rejected.element,
      pending.element,
    ),
    refresh: () => reading.run(draw),
    rest: reading.rest,
  };
}

function createCommitList<Commit extends PendingCommit>(
  title: string,
  extrasOf: (commit: Commit) => Child[],
): { element: HTMLElement; show(commits: readonly Commit[]): void } {
  const list = h('ul', { class: 'outbox', 'aria-label': title });
  const note = h('p', 'muted note');
  const showCommits = keyedList<Commit>(
    list,
    commit => commit.id,
    commit => {
      const { changes } = commit;
      const names = [...new Set(changes.map(({ collection }) => collection))];
      const counts = names.map(name =>
        countsOf(
          name,
          changes.filter(({ collection }) => collection === name),
        ),
      );
      return {
        element: h('li', {}, commitElement([], counts, changes.slice(0, MOST_CHANGES)), ...extrasOf(commit)),
      };
    },
  );
  return {
    element: h('div', {}, h('h2', 'caption', title), list, note),
    show(commits) {
      showCommits(commits.slice(0, MOST_LISTED));
      const rest = commits.length - MOST_LISTED;
      setText(note, commits.length === 0 ? 'None.' : rest > 0 ? `and ${formatNumber(rest)} more` : '');
    },
  };
}
