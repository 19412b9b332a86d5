import type { Limits } from '../options.ts';
import type { ReceivedCommit } from '../push/apply-commit.ts';
import { isObject, quoted } from '../push/changes.ts';
import type { Access } from '../scope/rule.ts';
import { HttpError } from './failure.ts';

/** Above what the deepest row encodes to, so that only a body that no client makes is stopped here. */
const MAX_BODY_NESTING = 400;

export interface ReceivedRequest {
  user: string | null;
  /** The collections to pull, in an order that does not depend on the request. */
  accesses: Access[];
  cursor: string | null;
  commits: ReceivedCommit[];
  describe: boolean;
}

const tooLarge = (problem: string) =>
  new HttpError(413, 'TOO_LARGE', `${problem}. Write less in one commit.`);
const badRequest = (problem: string) =>
  new HttpError(400, 'BAD_REQUEST', `${problem}. Follow the sync protocol.`);

export function checkProtocol(version: unknown): void {
  if (version === 1) return;
  throw new HttpError(
    400,
    'UNSUPPORTED_PROTOCOL',
    'This server speaks sync protocol 1. Use a client that does.',
  );
}

async function readText(request: Request, maxBytes: number, whole?: Uint8Array): Promise<string> {
  const overLimit = () => tooLarge(`The body is over ${maxBytes} bytes`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw overLimit();
  const decoder = new TextDecoder();
  if (whole && whole.length <= maxBytes) return decoder.decode(whole);
  const reader = request.body?.getReader();
  let text = '';
  for (let size = 0; reader;) {
    const { done, value } = await reader.read().catch(() => {
      throw badRequest('The body was cut short');
    });
    if (done) break;
    size += value.byteLength;
    if (size > maxBytes) {
      await reader.cancel();
      throw overLimit();
    }
    text += decoder.decode(value, { stream: true });
  }
  return text + decoder.decode();
}

function checkNesting(text: string): void {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_BODY_NESTING) {
      throw tooLarge(`The body is nested over ${MAX_BODY_NESTING} deep`);
    }
  }
}

function parse(text: string): unknown {
  checkNesting(text);
  try {
    return JSON.parse(text);
  } catch {
    throw badRequest('The body is not JSON');
  }
}

function isCommit(commit: unknown): commit is ReceivedCommit {
  if (!isObject(commit) || !Array.isArray(commit.changes)) return false;
  return typeof commit.id === 'string' && /^[!-~]{1,128}$/.test(commit.id);
}

function readCommits(commits: unknown, limits: Limits): ReceivedCommit[] {
  if (!Array.isArray(commits)) throw badRequest('`commits` is not an array');
  if (commits.length > limits.commits) throw tooLarge(`The request has over ${limits.commits} commits`);
  if (!commits.every(isCommit)) throw badRequest('A commit lacks its id or its changes');
  const changes = commits.reduce((total, commit) => total + commit.changes.length, 0);
  if (changes > limits.changes) throw tooLarge(`The request changes over ${limits.changes} rows`);
  return commits;
}

function readAccesses(collections: unknown, accesses: ReadonlyMap<string, Access>): Access[] {
  const names = isObject(collections) ? Object.keys(collections).sort() : [];
  if (names.length === 0) throw badRequest('`collections` names nothing');
  return names.map(name => {
    const access = accesses.get(name);
    if (!access) {
      throw new HttpError(
        400,
        'UNKNOWN_COLLECTION',
        `The server syncs no ${quoted(name)}. Add it to \`tables\`.`,
      );
    }
    const theirs = (collections as Record<string, unknown>)[name];
    const ours = access.table.key.map(column => column.field);
    if (
      Array.isArray(theirs) &&
      theirs.length === ours.length &&
      ours.every(field => theirs.includes(field))
    ) {
      return access;
    }
    throw new HttpError(
      400,
      'KEY_MISMATCH',
      `The table of ${name} is keyed by ${ours.join(', ')}. Use that key.`,
    );
  });
}

/** Reads a POST within the limits and checks its outline. `whole` is its body, if that is at hand. Throws an `HttpError`. */
export async function readRequest(
  request: Request,
  accesses: ReadonlyMap<string, Access>,
  limits: Limits,
  whole?: Uint8Array,
): Promise<ReceivedRequest> {
  // Another site cannot send this type without the server's consent, which protects cookie sessions.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    throw new HttpError(415, 'BAD_REQUEST', 'Send the body as application/json.');
  }
  const body = parse(await readText(request, limits.bodyBytes, whole));
  if (!isObject(body)) throw badRequest('The body is not an object');
  checkProtocol(body.protocol);
  const { user, cursor } = body;
  if (user !== null && typeof user !== 'string') throw badRequest('`user` is neither a string nor null');
  if (cursor !== null && typeof cursor !== 'string')
    throw badRequest('`cursor` is neither a string nor null');
  const commits = readCommits(body.commits, limits);
  if (user === null && commits.length > 0) throw badRequest('Commits came without a `user`');
  return {
    user,
    cursor,
    commits,
    accesses: readAccesses(body.collections, accesses),
    describe: body.describe === true,
  };
}
