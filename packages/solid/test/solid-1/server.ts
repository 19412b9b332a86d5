export { generateHydrationScript, renderToString } from 'solid-js/web';
