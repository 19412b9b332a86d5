import { runInNewContext } from 'node:vm';
import { describe } from 'vitest';
import { testRealm } from '../test/realms.ts';

describe('from a vm context', () => testRealm(source => runInNewContext(`(${source})`)));
