/* global FILES -- the build puts the list of the page's files above this line. */

const CACHE = `atlas ${self.registration.scope}`;
const addresses = FILES.map(file => new URL(file, self.registration.scope).href);

async function saveFiles() {
  const cache = await caches.open(CACHE);
  await cache.addAll(addresses.map(address => new Request(address, { cache: 'no-cache' })));
  await self.skipWaiting();
}

async function dropOldFiles() {
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) if (!addresses.includes(request.url)) await cache.delete(request);
  await self.clients.claim();
}

const saved = address => caches.match(address, { cacheName: CACHE, ignoreVary: true });

self.addEventListener('install', event => event.waitUntil(saveFiles()));
self.addEventListener('activate', event => event.waitUntil(dropOldFiles()));
self.addEventListener('fetch', event => {
  const { request } = event;
  if (request.mode === 'navigate') {
    // The network first, so that a new build shows at the next visit.
    event.respondWith(fetch(request).catch(() => saved(self.registration.scope)));
  } else if (addresses.includes(request.url)) {
    event.respondWith(saved(request.url).then(response => response ?? fetch(request)));
  }
});
