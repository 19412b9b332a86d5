import {
  type Contender,
  type FilterName,
  type Issue,
  LABEL,
  type Screen,
  STATUSES,
  type Tracker,
  WINDOW,
} from './tracker.ts';

/** What an app does with no store: it filters, sorts and counts again after each edit. */
export function withArrays({ issues, links }: Tracker): Contender {
  let refresh: (() => void) | undefined;

  function matching(filter: FilterName): Issue[] {
    if (filter === 'search') return issues.filter(issue => /\bs/i.test(issue.title));
    const ids = new Set(links.filter(link => link.labelId === LABEL).map(link => link.issueId));
    return issues.filter(issue => ids.has(issue.id));
  }

  function screenOf(filter: FilterName): Screen {
    const rows = matching(filter);
    return {
      counts: STATUSES.map(status => rows.filter(issue => issue.status === status).length),
      list: rows.sort((a, b) => b.updated - a.updated).slice(0, WINDOW),
    };
  }

  return {
    open(filter) {
      const screen = screenOf(filter);
      refresh = () => Object.assign(screen, screenOf(filter));
      return { screen, close: () => (refresh = undefined) };
    },
    update(id, patch) {
      issues[id] = { ...issues[id]!, ...patch };
      refresh?.();
    },
    label(issueId, has) {
      if (has) links.push({ id: -1, issueId, labelId: LABEL });
      else
        links.splice(
          links.findIndex(link => link.issueId === issueId && link.labelId === LABEL),
          1,
        );
      refresh?.();
    },
  };
}
