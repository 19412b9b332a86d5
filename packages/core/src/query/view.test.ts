import { describe, expect, test, vi } from 'vitest';
import { afterCommit, and, createDb, createObserver, derive, hash, or, watch } from 'rowdex';
import { examined } from '../../test/examined.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

const rowsOf = (size = 2000) => collectionOf(range(size, id => ({ id, g: id % 10, n: size - id })));

describe('watchers of one query', () => {
  test('share one scan, and one test of each written row', () => {
    const things = rowsOf();
    const page = i => things.where({ g: 3 }).orderBy('n').offset(i).first().id;
    let seen;
    expect(examined(() => (seen = range(100, i => record(() => page(i)))))).toBe(2000 + 100);
    expect(examined(() => things.update(4, { n: 0 }))).toBe(1);
    things.update(4, { g: 3 });
    expect(seen).toEqual(range(100, i => [1993 - 10 * i, i === 0 ? 4 : 2003 - 10 * i]));
  });

  test('keep the result until the last one stops', () => {
    const things = rowsOf();
    const counts = [];
    const [first, second] = range(2, () =>
      watch(
        () => things.where({ g: 3 }).count(),
        count => counts.push(count),
      ),
    );
    first();
    expect(examined(() => things.update(4, { g: 3 }))).toBe(1);
    second();
    expect(examined(() => things.update(5, { g: 3 }))).toBe(0);
    expect([counts, things.store.views.size]).toEqual([[200, 200, 201], 0]);
  });

  test('keep a result that was made while an earlier one was being let go', () => {
    const things = rowsOf();
    const read = () => things.where({ g: 3 }).count();
    things.db.transaction(() => {
      watch(read, () => {})();
      afterCommit(() => record(read));
      watch(read, () => {})();
    });
    for (const id of [4, 5]) expect(examined(() => things.update(id, { g: 3 }))).toBe(1);
  });

  test('use the indexes of an `or` that has a predicate inside', () => {
    const things = rowsOf();
    things.index(hash('g'));
    const query = things.where(
      or(
        { g: 1 },
        and({ g: 2 }, row => row.n > 1000),
      ),
    );
    let counts;
    expect(examined(() => (counts = record(() => query.count())))).toBe(400);
    expect(examined(() => things.update(3, { n: 0 }))).toBe(0);
    things.update(2, { n: 0 });
    expect([counts, query.count()]).toEqual([[300, 299], 299]);
  });

  test('share no answer of a predicate, which may close over something that has changed', () => {
    const things = rowsOf();
    let most = 5;
    const isEarly = row => row.id < most;
    const first = record(() => things.where(isEarly).count());
    most = 7;
    expect([first, record(() => things.where(isEarly).count())]).toEqual([[5], [7]]);
  });

  test('keep their results when their reads come in another order', () => {
    const things = rowsOf();
    const read = () => (things.has(-1) ? [1, 2, 3] : [3, 2]).map(g => things.where({ g }).count());
    const seen = record(read);
    expect(examined(() => things.insert({ id: -1, g: 2 }))).toBeLessThan(2 * 2000);
    expect(seen.at(-1)).toEqual([200, 201, 200]);
  });
});

describe('a predicate that reads another collection', () => {
  function labelled(size) {
    const db = createDb();
    const issues = db.collection('issues');
    const links = db.collection('links', { key: ['issueId', 'labelId'] });
    issues.putMany(range(size, id => ({ id, open: id % 2 === 0 })));
    links.putMany(range(size / 4, i => ({ issueId: 4 * i, labelId: 1 })));
    return { db, issues, links, isLabelled: vi.fn(issue => links.has([issue.id, 1])) };
  }

  test.each([200, 2000])('is called again only for the row whose input changed, of %i', size => {
    const { db, issues, links, isLabelled } = labelled(size);
    const counts = record(() => issues.where(isLabelled).count());
    isLabelled.mockClear();
    links.insert({ issueId: 1, labelId: 1 });
    links.insert({ issueId: 2, labelId: 2 });
    db.transaction(() => (links.delete([4, 1]), links.delete([8, 1]), issues.delete(8)));
    links.insert({ issueId: 8, labelId: 1 });
    expect(isLabelled.mock.calls.map(([issue]) => issue.id)).toEqual([1, 4]);
    expect(counts).toEqual([size / 4, size / 4 + 1, size / 4 - 1]);
  });

  test('sees only the rows that pass the other conditions', () => {
    const { issues, isLabelled } = labelled(200);
    expect(record(() => issues.where(isLabelled).where({ open: true }).count())).toEqual([50]);
    expect(isLabelled).toHaveBeenCalledTimes(100);
  });

  test('does not bring back a row that has left a lookup in the same commit', () => {
    const { db, issues, links, isLabelled } = labelled(20);
    const byOpen = issues.index(hash('open'));
    const keys = record(() => byOpen.eq(true).where(isLabelled).limit(2).keys());
    db.transaction(() => (issues.update(2, { open: false }), links.insert({ issueId: 2, labelId: 1 })));
    expect(keys).toEqual([[0, 4]]);
  });

  test('stays live when its own read refills an index', () => {
    const { db, issues, links } = labelled(20);
    const labels = db.collection('labels');
    labels.put({ id: 1, isShown: true });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const byIssue = links.index(hash(link => labels.get(link.labelId).isShown && link.issueId));
    warn.mockRestore();
    const isShown = issue => byIssue.eq(issue.id).count() > 0;
    const counts = record(() => issues.where(isShown).count());
    labels.update(1, { name: 'bug' });
    issues.delete(4);
    expect(counts).toEqual([5, 4]);
  });

  test('is tried again after a throw, once what it read changes', () => {
    const { issues, links } = labelled(20);
    const needsLink = issue => issue.id !== 5 || links.get([5, 1]).labelId;
    const counts = record(() => {
      try {
        return issues.where(needsLink).count();
      } catch {
        return 'threw';
      }
    });
    links.insert({ issueId: 5, labelId: 1 });
    links.delete([5, 1]);
    links.insert({ issueId: 5, labelId: 1 });
    expect(counts).toEqual(['threw', 20, 'threw', 20]);
  });
});

describe('a watcher that runs again', () => {
  test('reads again only the queries that changed, and each once', () => {
    const things = rowsOf();
    const byGroup = things.index(hash('g'));
    const seen = record(() => [things.where({ g: 1 }).all(), byGroup.eq(2).all(), byGroup.eq(3).all()]);
    expect(examined(() => things.update(3, { n: -1 }))).toBe(200);
    expect(seen[1].map(rows => rows[0])).toEqual(things.getMany([1, 2, 3]));
  });

  test('is not given the array that its last run changed', () => {
    const things = rowsOf(3);
    const seen = record(() => [things.get(0).n, things.keys().reverse()]);
    things.update(0, { n: 9 });
    expect(seen.map(([, keys]) => keys.join())).toEqual(['2,1,0', '2,1,0']);
  });

  test('sees what it has just written, in a view and in a derived collection', () => {
    const things = rowsOf(20);
    const doubled = derive(things, row => ({ twice: 2 * row.n }));
    doubled.index(hash('twice'));
    const observer = createObserver(() => {});
    const read = () => [things.where({ g: 1 }).count(), doubled.where({ twice: 0 }).count()];
    expect(observer.read(read)).toEqual([2, 0]);
    expect(observer.read(() => (things.update(2, { g: 1, n: 0 }), read()))).toEqual([3, 1]);
    things.db.transaction(() => {
      things.update(3, { g: 1, n: 0 });
      expect(observer.read(read)).toEqual([4, 2]);
    });
    doubled.dispose();
    expect(() => observer.read(read)).toThrow('CLOSED');
  });
});
