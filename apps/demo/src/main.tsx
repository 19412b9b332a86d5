import { render } from 'solid-js/web';
import './theme.css';
import { App } from './app.tsx';
import { importCities } from './store/import-cities.ts';

render(() => <App />, document.body);
void importCities();

// Plain HTTP has no service workers, and a browser may block them. The page then needs its server to load.
if (import.meta.env.PROD) navigator.serviceWorker?.register('service-worker.js').catch(() => {});
