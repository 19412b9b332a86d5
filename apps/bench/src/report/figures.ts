type Scale = readonly (readonly [size: number, unit: string])[];

const SCALES: Record<string, Scale> = {
  ms: [
    [1e3, 's'],
    [1, 'ms'],
    [1e-3, 'µs'],
    [1e-6, 'ns'],
  ],
  B: [
    [1e6, 'MB'],
    [1e3, 'kB'],
    [1, 'B'],
  ],
};

export const threeDigits = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function formatFigure(value: number, unit: string): string {
  const scale = SCALES[unit] ?? [[1, unit]];
  const rounded = Number(value.toPrecision(3));
  const [size, name] = scale.find(([size]) => rounded >= size) ?? scale.at(-1)!;
  return `${threeDigits(value / size)}${name === '%' ? '' : ' '}${name}`;
}

/** Words for a rival's figure over Rowdex's. */
export function formatRatio(ratio: number, unit: string): string {
  const [better, worse] = unit === 'B' ? ['smaller', 'larger'] : ['faster', 'slower'];
  return ratio >= 1 ? `${threeDigits(ratio)}× ${better}` : `${threeDigits(1 / ratio)}× ${worse}`;
}
