import { render } from 'solid-js/web';
import { App } from './app.tsx';
import { db } from './db.ts';
import { link, saved } from './storage.ts';
import './style.css';

render(() => <App />, document.getElementById('root')!);

if (import.meta.env.DEV) {
  const { mountDevtools } = await import('rowdex/devtools');
  mountDevtools(db, { storage: saved, link });
} else {
  await navigator.serviceWorker?.register('/service-worker.js');
}
