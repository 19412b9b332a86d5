const whole = new Intl.NumberFormat('en');

export const formatNumber = (value: number): string => whole.format(value);

export const formatCount = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

export function formatPlace({ lat, lon }: { lat: number; lon: number }): string {
  return `${Math.abs(lat).toFixed(1)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(1)}° ${lon < 0 ? 'W' : 'E'}`;
}

/** Reads `1234` or `1,234.5`. Anything else is NaN, which the schema then refuses. */
export function parseNumber(text: string): number {
  return /^-?(\d+|\d{1,3}(,\d{3})+)(\.\d+)?$/.test(text.trim()) ? Number(text.replaceAll(',', '')) : NaN;
}
