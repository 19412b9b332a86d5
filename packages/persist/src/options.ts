import { checkOptions, RowdexError } from 'rowdex';
import type { CollectionSteps } from './migrations.ts';
import type { PersistOptions } from './persistence.ts';

type Settings = Required<Omit<PersistOptions, 'seed'>> & { readonly seed: PersistOptions['seed'] };

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
export const isRecord = (value: unknown): boolean => ({}).toString.call(value) === '[object Object]';

function check(valid: boolean, rule: string): void {
  if (!valid) throw new RowdexError('INVALID_OPTION', `persist: ${rule}.`);
}

/** The options with their defaults. Refuses any that would otherwise be ignored or misread. */
export function resolveOptions(options: PersistOptions): Settings {
  const {
    migrations = {},
    warmup = {},
    flushInterval = 0,
    seed,
    placeholders = false,
    onError = logOnce(),
  } = options;
  check(isRecord(migrations) && isRecord(warmup), 'migrations and warmup must be plain objects');
  check(typeof onError === 'function', 'onError must be a function');
  check(seed === undefined || typeof seed === 'function', 'seed must be a function');
  check(typeof placeholders === 'boolean', 'placeholders must be true or false');
  const steps = Object.keys(migrations).map(Number);
  const { version = Math.max(1, ...steps) } = options;
  check(
    steps.every(step => isCount(step) && step > 1 && !(step > version)),
    'number the migrations from 2 up to version',
  );
  check(isCount(version) && version > 0, 'version must be a whole number from 1');
  check(isCount(flushInterval) && flushInterval < 2 ** 31, 'flushInterval must be whole milliseconds');
  for (const collections of Object.values(migrations)) {
    check(
      typeof collections === 'function' ||
        (isRecord(collections) && Object.values(collections).every(isStep)),
      'a migration is a function, or maps collection names to a function or to { renameTo, row }',
    );
  }
  check(
    Object.values(warmup).every(
      mode => mode === 'all' || mode === 'lazy' || (isCount(mode?.recent) && Object.keys(mode).length === 1),
    ),
    "warmup maps collection names to 'all', 'lazy' or { recent: count }",
  );
  const settings = { version, migrations, warmup, flushInterval, seed, placeholders, onError };
  checkOptions('persist', options, Object.keys(settings));
  return settings;
}

function logOnce(): (error: RowdexError) => void {
  const logged = new Set<string>();
  return error => {
    if (!logged.has(error.message)) console.error(error);
    logged.add(error.message);
  };
}

function isStep(step: CollectionSteps[string]): boolean {
  if (typeof step === 'function') return true;
  if (typeof step?.renameTo !== 'string' || !step.renameTo) return false;
  checkOptions('A migration step', step, ['renameTo', 'row']);
  return step.row === undefined || typeof step.row === 'function';
}
