import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { sync } from 'rowdex/sync';
import { comments, db, issues, labels, projects, users } from './db.ts';
import { sample } from './sample.ts';

// A stand-in for signing in: you are whoever the address says.
export const userId = new URLSearchParams(location.search).get('user') || 'guest';
const isGuest = userId === 'guest';

// Only the guest is seeded. A team's first rows come from the server, or each new device would add its own.
export const saved = persist(db, indexedDb(`tracker-${userId}`), isGuest ? { seed: () => sample } : {});

export const link = isGuest
  ? undefined
  : sync(db, {
      url: '/sync',
      collections: [users, projects, issues, labels, comments],
      storage: saved,
      user: userId,
      headers: { 'x-stand-in-user': userId },
    });
