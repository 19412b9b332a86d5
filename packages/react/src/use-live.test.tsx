import { memo, StrictMode, version } from 'react';
import { createHistory, derive } from 'rowdex';
import { useLive } from 'rowdex/react';
import { describe, expect, inject, test, vi } from 'vitest';
import { openObservers } from '../../solid/test/count-observers.ts';
import { Boundary, checkEachTest, createTasks, logged, mount, type Task, write } from '../test/mount.tsx';

vi.mock('rowdex', async original => {
  const { countingObservers } = await import('../../solid/test/count-observers.ts');
  return countingObservers(await original());
});
checkEachTest();

test('runs on the React that it is meant to', () => {
  expect(version.split('.')[0]).toBe(inject('reactMajor'));
});

test('reads once to mount, and once for a commit that changes what it read', () => {
  const { db, tasks, titles } = createTasks();
  const read = vi.fn(() => titles('home'));
  const rendered: string[] = [];
  function List() {
    rendered.push(useLive(read, []));
    return null;
  }
  mount(<List />);
  write(() => tasks.update(3, { title: 'Elsewhere' }));
  write(() => db.transaction(() => [tasks.delete(1), tasks.update(2, { title: 'Mop' })]));
  expect(rendered).toEqual(['Cook,Sweep', 'Mop']);
  expect(read).toHaveBeenCalledTimes(2);
});

test('does not render for a result that is the same', () => {
  const { tasks } = createTasks();
  const rendered: unknown[] = [];
  function Lists() {
    rendered.push(useLive(() => ({ lists: new Set(tasks.all().map(task => task.list)) }), []));
    return null;
  }
  mount(<Lists />);
  write(() => tasks.update(1, { title: 'Bake' }));
  write(() => tasks.delete(3));
  expect(rendered).toEqual([{ lists: new Set(['home', 'work']) }, { lists: new Set(['home']) }]);
});

test('renders only the edited row of a list of memo components', () => {
  const { tasks } = createTasks();
  const rendered: string[] = [];
  const Row = memo(({ task }: { task: Task }) => void rendered.push(task.title));
  const List = () => useLive(() => tasks.all(), []).map(task => <Row key={task.id} task={task} />);
  mount(<List />);
  write(() => tasks.update(2, { title: 'Mop' }));
  expect(rendered).toEqual(['Cook', 'Sweep', 'Plan', 'Mop']);
});

test.each([
  ['deps', (list: string) => [list]],
  ['no deps', () => undefined],
])('has the value for new props in the same render, with %s', (_, depsOf) => {
  const { tasks, titles } = createTasks();
  const rendered: string[] = [];
  function List({ list }: { list: string }) {
    rendered.push(`${list}: ${useLive(() => titles(list), depsOf(list))}`);
    return null;
  }
  const { show } = mount(<List list="home" />);
  show(<List list="work" />);
  write(() => tasks.delete(1));
  write(() => tasks.update(3, { title: 'Ship' }));
  expect(rendered).toEqual(['home: Cook,Sweep', 'work: Plan', 'work: Ship']);
  expect(openObservers.size).toBe(1);
});

test('keeps its value through a render with the same deps', () => {
  const { tasks } = createTasks();
  const rendered: Task[][] = [];
  const List = () => void rendered.push(useLive(() => tasks.all(), []));
  mount(<List />).show(<List />);
  expect(rendered).toHaveLength(2);
  expect(rendered[1]).toBe(rendered[0]);
});

test('follows a join and state that is no row', () => {
  const { db, tasks } = createTasks();
  const lists = db.collection<{ id: string; name: string }>('lists');
  const joined = derive(tasks, task => ({ name: lists.get(task.list)?.name ?? 'none' }));
  const history = createHistory(db);
  const View = () => useLive(() => `${joined.get(1)?.name} ${history.canUndo()}`, []);
  const { text } = mount(<View />);
  expect(text()).toBe('none false');
  write(() => lists.put({ id: 'home', name: 'Home' }));
  expect(text()).toBe('Home true');
});

test('drops what it rendered inside a transaction that is rolled back', async () => {
  const { db, tasks, titles } = createTasks();
  const View = () => useLive(() => `${tasks.get(1)?.title} ${titles('home')}`, []);
  const { show, shows, text } = mount();
  const failing = () => {
    tasks.update(1, { title: 'Bake' });
    show(<View />);
    throw new Error(text());
  };
  expect(() => db.transaction(failing)).toThrow('Bake Bake,Sweep');
  await shows('Cook Cook,Sweep');
});

test('follows the store in StrictMode, with one observer', async () => {
  const { tasks, titles } = createTasks();
  const List = ({ list }: { list: string }) => useLive(() => titles(list), [list]);
  const { root, show, text } = mount();
  for (const [list, id, expected] of [
    ['home', 1, 'New,Sweep'],
    ['work', 3, 'New'],
  ] as const) {
    show(
      <StrictMode>
        <List list={list} />
      </StrictMode>,
    );
    await Promise.resolve();
    write(() => tasks.update(id, { title: 'New' }));
    expect([text(), openObservers.size]).toEqual([expected, 1]);
  }
  root.unmount();
  expect(openObservers.size).toBe(0);
});

describe('an error', () => {
  test('goes to the boundary, not to the writer, and a new boundary starts again', () => {
    const { tasks } = createTasks();
    const Only = () => useLive(() => tasks.where({ list: 'work' }).one().title, []);
    const guarded = (key: number) => (
      <Boundary key={key}>
        <Only />
      </Boundary>
    );
    const { show, text } = mount(guarded(1));
    write(() => tasks.delete(3));
    expect(text()).toMatch(/^NOT_FOUND/);
    show(guarded(2));
    expect(text()).toMatch(/^NOT_FOUND/);
    tasks.update(1, { list: 'work' });
    show(guarded(3));
    expect(text()).toBe('Cook');
    logged.length = 0;
  });

  test('is not raised by a row that the same commit takes off the screen', () => {
    const { tasks } = createTasks();
    const Row = memo(({ id }: { id: number }) => useLive(() => tasks.get(id)!.title, [id]));
    const List = () => useLive(() => tasks.keys(), []).map(id => <Row key={id} id={id} />);
    const { text } = mount(<List />);
    write(() => tasks.delete(2));
    expect(text()).toBe('CookPlan');
  });

  test('says how to call it', () => {
    const { tasks } = createTasks();
    expect(() => useLive(tasks.query() as never, [])).toThrow(/INVALID_OPTION: useLive takes a function/);
    expect(() => useLive(() => 1, 7 as never)).toThrow(/INVALID_OPTION: useLive takes a function/);
  });
});
