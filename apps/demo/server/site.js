import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, relative, sep } from 'node:path';

/** @type {Record<string, string>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/**
 * Serves a built site from memory, so no request ever names a file on disk.
 * @param {string} folder
 * @param {(html: string) => string} [editPage]
 * @returns {import('node:http').RequestListener}
 */
export function serveSite(folder, editPage = html => html) {
  /** @type {Map<string, Buffer | string>} */
  const files = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(`/${relative(folder, file).replaceAll(sep, '/')}`, readFileSync(file));
  }
  files.set('/index.html', editPage(String(files.get('/index.html'))));

  return (request, response) => {
    const path = (request.url ?? '/').replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (body === undefined) return void response.writeHead(404).end('Not found');
    response.setHeader('content-type', `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`);
    response.setHeader(
      'cache-control',
      path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    );
    response.end(body);
  };
}
