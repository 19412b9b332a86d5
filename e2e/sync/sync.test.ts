import { describe } from 'vitest';
import { ENGINES } from '../../packages/postgres/test/engines.ts';
import { useServer } from '../../packages/postgres/test/server.ts';
import { commitTests } from './suites/commits.ts';
import { counterTests } from './suites/counters.ts';
import { failureTests } from './suites/failures.ts';
import { followerTests } from './suites/followers.ts';
import { keyTests } from './suites/keys.ts';
import { pullingTests } from './suites/pulling.ts';
import { relationTests } from './suites/relations.ts';
import { releasedTests } from './suites/released.ts';
import { simulationTests } from './suites/simulation.ts';
import { tabTests } from './suites/tabs.ts';
import { undoTests } from './suites/undo.ts';
import { uploadTests } from './suites/upload.ts';
import { userTests } from './suites/users.ts';
import { wholeStackTests } from './suites/whole-stack.ts';

// Real clients against a real handler. One file, so that each engine starts once.
describe.each(ENGINES)('on %s', name => {
  const server = useServer(name);
  describe('commits', () => commitTests(server));
  describe('refused and failing commits', () => failureTests(server));
  describe('first upload', () => uploadTests(server));
  describe('keys', () => keyTests(server));
  describe('with release 0.1', () => releasedTests(server));
  describe('counters', () => counterTests(server));
  describe('undo', () => undoTests(server));
  describe('pulling', () => pullingTests(server));
  describe('tabs', () => tabTests(server));
  describe('users', () => userTests(server));
  describe('relations', () => relationTests(server));
  describe('children that the user may not write', () => followerTests(server));
  describe('simulation', () => simulationTests(server));
  describe('whole stack', () => wholeStackTests(server));
});
