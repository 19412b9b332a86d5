/** The part of V8's `.cpuprofile` format that the summary reads. */
export interface CpuProfile {
  nodes: { id: number; hitCount?: number; children?: number[]; callFrame: CallFrame }[];
}

interface CallFrame {
  functionName: string;
  lineNumber: number;
}

/** The functions with the most time of their own: a header, then a row for each. */
export function hottestFunctions({ nodes }: CpuProfile, most = 30): string[][] {
  const byId = new Map(nodes.map(node => [node.id, node]));
  const functions = new Map<string, { own: number; total: number }>();

  function walk(id: number, callers: readonly string[]): number {
    const { callFrame, hitCount = 0, children = [] } = byId.get(id)!;
    const name = `${callFrame.functionName || '(anonymous)'}:${callFrame.lineNumber + 1}`;
    const hits = children.reduce((sum, child) => sum + walk(child, [...callers, name]), hitCount);
    const entry = functions.get(name) ?? { own: 0, total: 0 };
    entry.own += hitCount;
    // A recursive call's time is already in that of its outermost call.
    if (!callers.includes(name)) entry.total += hits;
    functions.set(name, entry);
    return hits;
  }

  const all = walk(nodes[0]!.id, []);
  const share = (hits: number) => `${((100 * hits) / all).toFixed(1)}%`;
  const hottest = [...functions].sort(([, a], [, b]) => b.own - a.own).slice(0, most);
  return [
    ['Function and line in the bundle', 'Own', 'With callees'],
    ...hottest.map(([name, { own, total }]) => [name, share(own), share(total)]),
  ];
}
