import { expect } from 'vitest';

/** Matches an `INVALID_FILE` error whose message has all these parts. */
export const refusal = (...parts) => ({
  code: 'INVALID_FILE',
  message: expect.toSatisfy(message => parts.every(part => message.includes(part))),
});
