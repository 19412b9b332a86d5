// An escape, a [class], or any one character.
const TOKEN = /\\(.)|\[(!?)([^\]]+)\]|./gsu;

/** A pattern with `*`, `?`, `[a-z]`, `[!a-z]` and `\` escapes, matched against the whole string. */
export function globToRegExp(glob: string): RegExp {
  let stars = 0;
  const source = glob.replace(TOKEN, (token, escaped?: string, negated?: string, set?: string) => {
    // Each piece between stars is matched in a lookahead, which takes its earliest match and is never tried again.
    // So no pattern backtracks for long.
    if (token === '*') return `))\\${++stars}(?=(.*?`;
    if (token === '?') return '.';
    if (set) return `[${negated && '^'}${set.replace(/[\\^]/g, '\\$&')}]`;
    return (escaped ?? token).replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  });
  return new RegExp(`^(?=(${source}$))`, 'su');
}
