let lastTime = 0;
let sequence = 0;
let device = '';

function digits(value: number, length: number): string {
  return value.toString(36).padStart(length, '0');
}

/** A unique string of 27 characters. Later ids sort after earlier ones, even if the clock steps back. */
export function newId(): string {
  // Unlike randomUUID, getRandomValues exists on plain HTTP.
  device ||= Array.from(crypto.getRandomValues(new Uint32Array(2)), part => digits(part, 7)).join('');
  const now = Date.now();
  if (now > lastTime || ++sequence === 36 ** 4) {
    lastTime = Math.max(now, lastTime + 1);
    sequence = 0;
  }
  return digits(lastTime, 9) + digits(sequence, 4) + device;
}
