import { cost } from '../query/cost.ts';
import { Watcher } from '../reactive/observer.ts';
import { Reader } from '../reactive/tracking.ts';
import { type Watched, watchedBy } from './watched.ts';

// The measuring is laid over the core's methods from outside, and taken off again, so that an app which does not
// inspect has neither its bytes nor a test for it on any path.

export interface Work {
  ms: number;
  examined: number;
}

/** Is told of the work that a watcher does. */
export interface Meter {
  /** One run of a query. */
  ran(watched: Watched, work: Work): void;
  /** The tests of written rows, by which a watcher's kept results stay current between runs. */
  keptUp(watcher: Watcher, work: Work): void;
}

const meters = new Set<Meter>();
let restores: (() => void)[] = [];
/** All that runs have taken so far, so that a measurement around them can leave it out. */
const ran: Work = { ms: 0, examined: 0 };

/** Measures for a meter until the returned function is called. */
export function instrument(meter: Meter): () => void {
  if (meters.size === 0) restores = [measureRuns(), measureUpkeep()];
  meters.add(meter);
  return () => {
    if (meters.delete(meter) && meters.size === 0) for (const restore of restores) restore();
  };
}

/** Returns a function that gives the work done since now. */
export function startMeasuring(): () => Work {
  const { examined } = cost;
  const start = performance.now();
  return () => ({ ms: performance.now() - start, examined: cost.examined - examined });
}

type Method<Self> = (this: Self, argument: never) => unknown;

function wrap<Self extends object>(
  prototype: Self,
  name: string,
  around: (self: Self, proceed: () => unknown) => unknown,
): () => void {
  const methods = prototype as Record<string, Method<Self>>;
  const original = methods[name]!;
  methods[name] = function (argument) {
    return around(this, () => original.call(this, argument));
  };
  return () => void (methods[name] = original);
}

function measureRuns(): () => void {
  return wrap(Reader.prototype, 'follow', (reader, proceed) => {
    const watched = watchedBy(reader);
    if (!watched) return proceed();
    const measured = startMeasuring();
    try {
      return proceed();
    } finally {
      const work = measured();
      ran.ms += work.ms;
      ran.examined += work.examined;
      for (const meter of meters) meter.ran(watched, work);
    }
  });
}

function measureUpkeep(): () => void {
  return wrap(Watcher.prototype, 'hasChanged', (watcher, proceed) => {
    const before = { ...ran };
    const measured = startMeasuring();
    const hasChanged = proceed();
    const { ms, examined } = measured();
    const rest = { ms: ms - (ran.ms - before.ms), examined: examined - (ran.examined - before.examined) };
    if (rest.examined > 0) for (const meter of meters) meter.keptUp(watcher, rest);
    return hasChanged;
  });
}
