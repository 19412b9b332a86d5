export { renderToString } from '@solidjs/web';
