export { renderToString } from 'solid-js/web';
