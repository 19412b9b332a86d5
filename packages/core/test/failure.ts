import { expect } from 'vitest';
import { RowdexError } from 'rowdex';

/** Expects a RowdexError with this code, whose message has all these parts. */
export function expectFailure(run, code, ...parts) {
  let caught;
  try {
    run();
  } catch (error) {
    caught = error;
  }
  expect(caught).toBeInstanceOf(RowdexError);
  expect(caught.code).toBe(code);
  for (const part of parts) expect(caught.message).toContain(part);
}
