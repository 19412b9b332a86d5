import { render } from 'solid-js/web';
import './theme.css';
import { App } from './app.tsx';
import { db, saved } from './store/db.ts';
import { importCities } from './store/import-cities.ts';
import { link } from './store/server.ts';

render(() => <App />, document.body);
void importCities();

// Most apps would do this in development only. The atlas shows the panel to everyone, and works on without it.
import('rowdex/devtools').then(
  ({ mountDevtools }) => mountDevtools(db, { storage: saved, link }),
  () => {},
);

// Plain HTTP has no service workers, and a browser may block them. The page then needs its server to load.
if (import.meta.env.PROD) navigator.serviceWorker?.register('service-worker.js').catch(() => {});
