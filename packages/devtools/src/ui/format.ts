let numbers: Intl.NumberFormat | undefined;

export function formatNumber(value: number): string {
  return (numbers ??= new Intl.NumberFormat('en')).format(value);
}

export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** Browsers blur their clocks to a tenth of a millisecond or more. */
export function formatMs(ms: number): string {
  if (ms < 0.1) return '< 0.1 ms';
  return ms < 1000 ? `${ms.toFixed(ms < 100 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return `${(bytes / 1000 ** power).toFixed(power > 0 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}
