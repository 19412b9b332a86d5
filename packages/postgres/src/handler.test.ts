import { describe } from 'vitest';
import { ENGINES } from '../test/engines.ts';
import { useServer } from '../test/server.ts';
import { accessTests } from '../test/suites/access.ts';
import { concurrencyTests } from '../test/suites/concurrency.ts';
import { frameworkTests } from '../test/suites/frameworks.ts';
import { httpTests } from '../test/suites/http.ts';
import { messageTests } from '../test/suites/messages.ts';
import { migrationTests } from '../test/suites/migrations.ts';
import { policyTests } from '../test/suites/policies.ts';
import { pullTests } from '../test/suites/pull.ts';
import { pushTests } from '../test/suites/push.ts';
import { setupTests } from '../test/suites/setup.ts';
import { sharingTests } from '../test/suites/sharing.ts';
import { teamTests } from '../test/suites/teams.ts';
import { valueTests } from '../test/suites/values.ts';

// One file, because starting an engine takes longer than all the tests of a topic.
describe.each(ENGINES)('on %s', name => {
  const server = useServer(name);
  describe('setup', () => setupTests(server));
  describe('values', () => valueTests(server));
  describe('push', () => pushTests(server));
  describe('pull', () => pullTests(server));
  describe('migrations', () => migrationTests(server));
  describe('access', () => accessTests(server));
  describe('teams', () => teamTests(server));
  describe('teams under policies', () => policyTests(server));
  describe('messages', () => messageTests(server));
  describe('sharing', () => sharingTests(server));
  describe('frameworks', () => frameworkTests(server));
  describe('http', () => httpTests(server));
  // PGlite has one connection, so its transactions never overlap.
  if (name === 'PostgreSQL') describe('concurrency', () => concurrencyTests(server));
});
