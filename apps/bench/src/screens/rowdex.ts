import { createDb, hash, type Query, watch } from 'rowdex';
import { text } from 'rowdex/search';
import {
  type Contender,
  type FilterName,
  type Issue,
  LABEL,
  type Link,
  type Screen,
  STATUSES,
  type Tracker,
  WINDOW,
} from './tracker.ts';

/** The list and each count have a watcher of their own, as components do. No index has their order or status. */
export function withRowdex(tracker: Tracker): Contender {
  const db = createDb();
  const issues = db.collection<Issue>('issues');
  const links = db.collection<Link>('links', { key: ['issueId', 'labelId'] });
  links.index(hash('labelId'));
  const titles = issues.index(text('title'));
  issues.insertMany(tracker.issues);
  links.insertMany(tracker.links);

  const isLabelled = (issue: Issue): boolean => links.has([issue.id, LABEL]);
  const labelled = (): number[] =>
    links
      .where({ labelId: LABEL })
      .all()
      .map(link => link.issueId);
  let opened = 0;

  return {
    open(filter) {
      // A search is kept until it is collected. Trailing spaces make each opening a new one for the same word.
      const typed = 's'.padEnd(++opened);
      const queries: Record<FilterName, () => Query<Issue>> = {
        in: () => issues.where({ id: { in: labelled() } }),
        predicate: () => issues.where(isLabelled),
        search: () => titles.search(typed),
      };
      const matching = queries[filter];
      const screen: Screen = { list: [], counts: [] };
      const stops = [
        watch(
          () => matching().orderBy('updated', 'desc').limit(WINDOW).all(),
          list => (screen.list = list),
        ),
        ...STATUSES.map((status, i) =>
          watch(
            () => matching().where({ status }).count(),
            count => (screen.counts[i] = count),
          ),
        ),
      ];
      return { screen, close: () => stops.forEach(stop => stop()) };
    },
    update: (id, patch) => void issues.update(id, patch),
    label: (issueId, has) =>
      void (has ? links.insert({ id: -1, issueId, labelId: LABEL }) : links.delete([issueId, LABEL])),
  };
}
