export { generateHydrationScript, renderToString } from '@solidjs/web';
