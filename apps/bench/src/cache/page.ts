import { checked, timeEach } from '../timing.ts';
import { contenders, type Setup } from './contenders.ts';
import { skewedKeys } from './trace.ts';

const SIZE = 10_000;
const REQUESTS = 2 ** 16;

/** Milliseconds per hit, on skewed keys. */
export async function timeHits(
  contender: string,
  { textKeys, ...setup }: Omit<Setup, 'size'> & { textKeys?: boolean },
): Promise<number[]> {
  const { reader, put } = contenders[contender]!({ size: SIZE, ...setup });
  const ids = Array.from({ length: SIZE }, (_, value) => (textKeys ? `user:${value}` : value));
  ids.forEach((id, value) => put({ id, value }));
  const values = skewedKeys(SIZE, REQUESTS);
  const keys = values.map(value => ids[value]!);
  const timed = await timeEach(i => reader.get(keys[i % REQUESTS]!)!.value);
  return checked(timed, i => values[i % REQUESTS]!);
}

/** Milliseconds per new row put into a full cache. */
export async function timePuts(contender: string): Promise<number[]> {
  const { reader, put } = contenders[contender]!({ size: SIZE });
  for (let id = -SIZE; id < 0; id++) put({ id, value: 0 });
  const { samples, count } = await timeEach(id => (put({ id, value: id }), 0));
  if (reader.get(-SIZE) || !reader.get(count - 1))
    throw new Error('Wrong answer: the oldest row was not evicted.');
  return samples;
}
