import type { Suite } from '../suite.ts';
import { KEYS, traceWithScans } from './trace.ts';

const SIZES = [KEYS / 100, KEYS / 10];
const outcome = (holds: boolean): string => (holds ? 'holds' : 'MISSED');

export const eviction: Suite = {
  name: 'eviction',
  title: 'Hit ratio on skewed requests with scans. Rowdex uses S3-FIFO by default',
  contenders: ['Rowdex', 'Rowdex LRU', 'Rowdex LFU', 'Rowdex FIFO', 'lru-cache'],
  measures: SIZES.map(size => ({
    name: `ratio-${size}`,
    title: `room for ${size.toLocaleString('en')} rows`,
    unit: '%',
  })),
  verdict: {
    heads: [],
    goals: ['LRU equals lru-cache', 'S3-FIFO beats it'],
    cells({ name }, medians) {
      const [s3Fifo, lru, rival] = ['Rowdex', 'Rowdex LRU', 'lru-cache'].map(each => medians(name, each));
      if (rival === undefined) return [];
      return [
        lru === undefined ? '' : outcome(lru === rival),
        s3Fifo === undefined ? '' : outcome(s3Fifo > rival),
      ];
    },
  },
  async run(run) {
    const { contenders } = await import('./contenders.ts');
    const trace = traceWithScans();
    for (const size of SIZES) {
      if (!run.wants(`ratio-${size}`)) continue;
      const { reader, put } = contenders[run.contender]!({ size });
      let hits = 0;
      for (const id of trace) {
        if (reader.get(id)) hits++;
        else put({ id, value: id });
      }
      run.record(`ratio-${size}`, (100 * hits) / trace.length);
    }
  },
};
