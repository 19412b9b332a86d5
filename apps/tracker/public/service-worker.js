// Rowdex keeps the rows. This keeps the page and its files, so that the app also opens with no network.
async function savePage() {
  const page = await fetch('/');
  const files = (await page.clone().text()).match(/\/assets\/[^"]+/g);
  if (!page.ok || !files) return;
  const cache = await caches.open('tracker');
  await cache.addAll(files);
  await cache.put('/', page);
  for (const request of await cache.keys()) {
    if (!['/', ...files].includes(new URL(request.url).pathname)) await cache.delete(request);
  }
}

const saved = address => caches.match(address, { ignoreVary: true });

self.addEventListener('install', event => event.waitUntil(savePage()));
self.addEventListener('fetch', event => {
  const { request } = event;
  if (request.mode === 'navigate') {
    // The network comes first, so that a new build shows at the next visit.
    event.respondWith(fetch(request).catch(() => saved('/')));
    event.waitUntil(savePage().catch(() => {}));
  } else if (new URL(request.url).pathname.startsWith('/assets/')) {
    event.respondWith(saved(request).then(file => file ?? fetch(request)));
  }
});
