import { findOnPath, installWithApt } from './programs.js';
import { reportMissingServer } from './servers.js';

export const findNats = () => findOnPath('nats-server');

/**
 * Installs NATS if there is none. Where it cannot, it says so, and under CI it throws.
 * @returns {boolean} whether there is one now
 */
export function ensureNats() {
  if (findNats() || (installWithApt('nats-server') && findNats())) return true;
  reportMissingServer(
    'the tests of rowdex/nats',
    'nats-server was not found and could not be installed. Install it and put it on PATH.',
  );
  return false;
}
