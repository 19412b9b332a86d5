import { checkOptions, RowdexError } from 'rowdex';
import type { PersistOptions } from './persistence.ts';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** The options with their defaults. Refuses any that would otherwise be ignored or misread. */
export function resolveOptions(options: PersistOptions): Required<PersistOptions> {
  checkOptions('persist', options, ['version', 'migrations', 'warmup', 'flushInterval', 'onError']);
  const { migrations = {}, warmup = {}, flushInterval = 0, onError = () => {} } = options;
  const steps = Object.keys(migrations).map(Number);
  const { version = Math.max(1, ...steps) } = options;
  const check = (valid: boolean, rule: string): void => {
    if (!valid) throw new RowdexError('INVALID_OPTION', `persist: ${rule}.`);
  };

  check(
    steps.every(step => isCount(step) && step > 1 && !(step > version)),
    'number the migrations from 2 up to version',
  );
  check(isCount(version) && version > 0, 'version must be a whole number from 1');
  check(isCount(flushInterval) && flushInterval < 2 ** 31, 'flushInterval must be whole milliseconds');
  for (const collections of Object.values(migrations)) {
    check(
      collections?.constructor === Object &&
        Object.values(collections).every(
          step => typeof step === 'function' || typeof step?.renameTo === 'string',
        ),
      'a migration maps collection names to a function or to { renameTo, row }',
    );
  }
  check(
    typeof warmup === 'object' &&
      Object.values(warmup).every(mode => mode === 'all' || mode === 'lazy' || isCount(mode?.recent)),
    "warmup maps collection names to 'all', 'lazy' or { recent: count }",
  );
  return { version, migrations, warmup, flushInterval, onError };
}
