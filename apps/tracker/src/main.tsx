import { render } from 'solid-js/web';
import { App } from './app.tsx';
import './style.css';

render(() => <App />, document.getElementById('root')!);

if (import.meta.env.PROD) {
  await navigator.serviceWorker?.register('/service-worker.js');
}
