import type { WireFailure } from 'rowdex/sync';

export const JSON_HEADERS = { 'content-type': 'application/json', 'cache-control': 'no-store' };

export function json(status: number, body: unknown, headers?: Record<string, string>): Response {
  return new Response(JSON.stringify(body), { status, headers: { ...JSON_HEADERS, ...headers } });
}

export function failure(
  status: number,
  code: string,
  message: string,
  headers?: Record<string, string>,
): Response {
  return json(status, { error: { code, message } } satisfies WireFailure, headers);
}

/** Ends a request early with an answer that the client may see. */
export class HttpError extends Error {
  readonly response: Response;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.response = failure(status, code, message);
  }
}
