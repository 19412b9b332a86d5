import { createDb, hash, watch } from 'rowdex';
import { text } from 'rowdex/search';
import { type City, fetchCities } from '../city.ts';
import { watchTasks } from '../store/longest-task.ts';
import { checked, nextTask, sample, timeEach } from '../timing.ts';
import { withArrays } from './arrays.ts';
import { withRowdex } from './rowdex.ts';
import {
  type Contender,
  digestOf,
  type FilterName,
  type Issue,
  type Link,
  makeTracker,
  STATUSES,
} from './tracker.ts';

/** A shown row is edited or loses its label, a row that does not match is renamed, or a new name takes a row in or out. */
export type EditName = 'shown' | 'link' | 'unmatched' | 'entering';

const CONTENDERS = { Rowdex: withRowdex, Arrays: withArrays };
export type ContenderName = keyof typeof CONTENDERS;

/** Milliseconds to open a screen. Closing it is not timed. */
export function timeOpening(contender: ContenderName, filter: FilterName): Promise<number[]> {
  const store = CONTENDERS[contender](makeTracker());
  const expected = digestOf(withArrays(makeTracker()).open(filter).screen);
  return sample(async () => {
    const start = performance.now();
    const { screen, close } = store.open(filter);
    const ms = performance.now() - start;
    close();
    if (digestOf(screen) !== expected) throw new Error('Wrong answer: the screen differs from the arrays’.');
    return ms;
  });
}

/** Milliseconds from an edit until the screen is current. Edits go there and back, so each answer is known. */
export async function timeEdits(
  contender: ContenderName,
  filter: FilterName,
  edit: EditName,
): Promise<number[]> {
  const edits = editsOf(filter, edit);
  const model = withArrays(makeTracker());
  const modelled = model.open(filter).screen;
  const expected = edits.map(each => (each(model), digestOf(modelled)));

  const store = CONTENDERS[contender](makeTracker());
  const { screen } = store.open(filter);
  const timed = await timeEach(i => (edits[i % edits.length]!(store), digestOf(screen)));
  return checked(timed, i => expected[i % edits.length]!);
}

function editsOf(filter: FilterName, edit: EditName): ((store: Contender) => void)[] {
  const tracker = makeTracker();
  const rows =
    edit === 'shown' || edit === 'link'
      ? withArrays(tracker).open(filter).screen.list
      : tracker.issues.filter(issue => !/\bs/.test(issue.title));
  const patchOf = ({ title, status, updated }: Issue): Partial<Issue> =>
    edit === 'shown'
      ? { status: STATUSES.at(STATUSES.indexOf(status) - 1)!, updated: updated + tracker.issues.length }
      : { title: `${title} ${edit === 'entering' ? 'soon' : 'later'}` };
  return rows
    .slice(0, 20)
    .flatMap(issue =>
      [false, true].map(
        isBack => (store: Contender) =>
          edit === 'link'
            ? store.label(issue.id, isBack)
            : store.update(issue.id, isBack ? issue : patchOf(issue)),
      ),
    );
}

/** Milliseconds for a function that looks up the issue of each of 5,000 links, and counts that issue's links. */
export async function timeReads(isWatched: boolean): Promise<number[]> {
  const tracker = makeTracker();
  const db = createDb();
  const issues = db.collection<Issue>('issues');
  const links = db.collection<Link>('links');
  links.index(hash('issueId'));
  issues.insertMany(tracker.issues);
  links.insertMany(tracker.links);

  const some = tracker.links.slice(0, 5000);
  const total = (of: (id: number) => number): number => some.reduce((sum, link) => sum + of(link.issueId), 0);
  const read = (): number => total(id => issues.get(id)!.updated + links.where({ issueId: id }).count());
  const counts = new Map<number, number>();
  for (const { issueId } of tracker.links) counts.set(issueId, (counts.get(issueId) ?? 0) + 1);
  const expected = total(id => tracker.issues[id]!.updated + counts.get(id)!);

  const timed = await timeEach(() => {
    if (!isWatched) return read();
    let answer = 0;
    watch(read, value => (answer = value))();
    return answer;
  });
  return checked(timed, () => expected);
}

/** The longest task while rows arrive in steps, as from storage, and their text is indexed with no idle callback. */
export async function timeLongestTask(rows: number): Promise<number> {
  Object.assign(globalThis, { requestIdleCallback: undefined });
  const all = await fetchCities(rows);
  const cities = createDb().collection<City>('cities');
  const names = cities.index(text('name'));
  await nextTask();
  const stop = watchTasks();
  for (let from = 0; from < all.length; from += 2000) {
    cities.insertMany(all.slice(from, from + 2000));
    await nextTask();
  }
  await new Promise(resolve => setTimeout(resolve, 1500));
  // Whatever had been put off until the first search would be done here.
  const { name } = all[0]!;
  const found = names.search(name).first();
  const longest = await stop();
  if (found?.name !== name) throw new Error(`Wrong answer: a search for ${name} found ${found?.name}.`);
  return longest;
}
