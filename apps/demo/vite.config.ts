import { defaultClientConditions, defineConfig } from 'vite';
import solid from 'vite-plugin-solid';
import { citiesFile } from './plugins/cities-file.ts';
import { devApi } from './plugins/dev-api.ts';
import { serviceWorker } from './plugins/service-worker.ts';

export default defineConfig({
  // Relative addresses, so that the built page works in any folder of a static host.
  base: './',
  plugins: [solid(), citiesFile(), serviceWorker(), devApi()],
  // Inside this repository only: use Rowdex's sources instead of its build.
  resolve: { conditions: ['rowdex-source', ...defaultClientConditions] },
  // Converting the cities is most of the build, which Vite would otherwise warn about.
  build: { rolldownOptions: { checks: { bundlerTimings: false } } },
  server: { host: '127.0.0.1', port: 4580 },
});
