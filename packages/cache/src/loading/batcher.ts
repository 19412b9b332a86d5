import { RowdexError } from 'rowdex';
import { checkOpen, type Context } from '../context.ts';
import type { Races } from './races.ts';
import { type Caller, failed, type Send } from './requests.ts';

/** One thing being loaded, for any number of callers. */
export interface Flight<Item> {
  readonly id: unknown;
  readonly item: Item;
  readonly ticket: number;
  /** Set when something newer than the request makes its answer unfit to keep. No new caller joins it then. */
  outdated: boolean;
}

export interface Route<Item, Answer, Result> {
  /** The most items in one request. */
  readonly size: number;
  /** Items go in one request only if this is the same for them. */
  loaderOf(item: Item): unknown;
  describe(items: Item[]): string;
  fetch(items: [Item, ...Item[]], signal: AbortSignal): Answer | PromiseLike<Answer>;
  /** Stores the answer and returns each flight's result. Not called after an abort or a timeout. */
  land(flights: readonly Flight<Item>[], answer: Answer): Result[];
  failed?(): void;
}

/** Shares a request among the callers of one `id`, and sends the requests of one tick together. */
export interface Batcher<Item, Result> {
  /** Without a caller, nobody can abort the request. */
  request(id: unknown, item: Item, caller?: Caller): Promise<Result>;
  isLoading(id: unknown): boolean;
  outdate(id: unknown): void;
  outdateAll(matches?: (item: Item) => boolean): void;
}

interface OpenFlight<Item, Result> extends Flight<Item> {
  promise: Promise<Result>;
  resolve(result: Result): void;
  reject(error: unknown): void;
  callers: number;
  batch?: { controller: AbortController; wanted: number };
}

const desertedError = (): RowdexError => new RowdexError('ABORTED', 'Every caller of this load has aborted.');

export function createBatcher<Row extends object, Item, Answer, Result>(
  { context, races, send }: { context: Context<Row>; races: Races<Row>; send: Send },
  route: Route<Item, Answer, Result>,
): Batcher<Item, Result> {
  type Open = OpenFlight<Item, Result>;
  const joinable = new Map<unknown, Open>();
  let queued: Open[] = [];

  function joinableFlight(id: unknown): Open | undefined {
    const flight = joinable.get(id);
    if (!flight || !races.inDoubt(flight.ticket)) return flight;
    outdate(id);
    return undefined;
  }

  function outdate(id: unknown): void {
    const flight = joinable.get(id);
    if (flight) flight.outdated = true;
    joinable.delete(id);
  }

  function detach(flight: Open): void {
    if (joinable.get(flight.id) === flight) joinable.delete(flight.id);
  }

  function takeOff(id: unknown, item: Item): Open {
    const flight = { id, item, ticket: races.open(), outdated: false, callers: 0 } as Open;
    flight.promise = new Promise((resolve, reject) => Object.assign(flight, { resolve, reject }));
    joinable.set(id, flight);
    if (queued.push(flight) === 1) queueMicrotask(dispatch);
    return flight;
  }

  function leave(flight: Open): void {
    // Nobody can join a flight that everyone has left, since it may be aborted.
    if (--flight.callers > 0) return;
    if (joinable.get(flight.id) === flight) outdate(flight.id);
    if (flight.batch && --flight.batch.wanted === 0) flight.batch.controller.abort(desertedError());
  }

  function dispatch(): void {
    const byLoader = new Map<unknown, Open[]>();
    const flights = queued;
    queued = [];
    const deserted = flights.filter(flight => flight.callers === 0);
    races.close(deserted.map(flight => flight.ticket));
    // The calls that await them hold tickets too, and an open ticket keeps every later write in the log.
    for (const flight of deserted) flight.reject(desertedError());
    for (const flight of flights) {
      if (flight.callers === 0) continue;
      const loader = route.loaderOf(flight.item);
      if (!byLoader.get(loader)?.push(flight)) byLoader.set(loader, [flight]);
    }
    const batches: Open[][] = [];
    for (const group of byLoader.values()) {
      for (let start = 0; start < group.length; start += route.size) {
        const batch = { controller: new AbortController(), wanted: 0 };
        const members = group.slice(start, start + route.size);
        for (const flight of members) flight.batch = batch;
        batch.wanted = members.length;
        batches.push(members);
      }
    }
    for (const members of batches) void fly(members);
  }

  async function fly(flights: Open[]): Promise<void> {
    const items = flights.map(flight => flight.item) as [Item, ...Item[]];
    const { controller } = flights[0]!.batch!;
    const request = { what: route.describe(items), failure: 'LOAD_FAILED', controller } as const;
    try {
      const answer = await send({ ...request, run: signal => route.fetch(items, signal) });
      checkOpen(context);
      try {
        route.land(flights, answer).forEach((result, i) => flights[i]?.resolve(result));
      } catch (cause) {
        throw failed(context, request, cause);
      }
    } catch (error) {
      if (!context.closed && (error as RowdexError).code !== 'ABORTED') route.failed?.();
      for (const flight of flights) flight.reject(error);
    } finally {
      for (const flight of flights) {
        flight.batch = undefined;
        detach(flight);
      }
      races.close(flights.map(flight => flight.ticket));
    }
  }

  return {
    outdate,
    isLoading: id => joinableFlight(id) !== undefined,
    outdateAll(matches) {
      for (const { id, item } of joinable.values()) if (!matches || matches(item)) outdate(id);
    },
    request(id, item, caller) {
      if (caller?.signal.aborted) return Promise.reject(caller.signal.reason);
      const flight = joinableFlight(id) ?? takeOff(id, item);
      flight.callers++;
      caller?.leaves.push(() => leave(flight));
      return flight.promise;
    },
  };
}
