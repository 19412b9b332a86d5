// An escape, a [class], or any one character.
const TOKEN = /\\(.)|\[(!?)([^\]]+)\]|./gsu;

/** A pattern with `*`, `?`, `[a-z]`, `[!a-z]` and `\` escapes, matched against the whole string. */
export function globToRegExp(glob: string): RegExp {
  const pieces = [''];
  for (const [token, escaped, negated, set] of glob.matchAll(TOKEN)) {
    if (token === '*') pieces.push('');
    else if (token === '?') pieces[pieces.length - 1] += '.';
    else if (set) pieces[pieces.length - 1] += `[${negated && '^'}${set.replace(/[\\^]/g, '\\$&')}]`;
    else pieces[pieces.length - 1] += (escaped ?? token).replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  }
  // Each middle piece takes its earliest match and is never tried again, so no pattern backtracks for long.
  const source = pieces.map((piece, i) =>
    i === 0 ? piece : i === pieces.length - 1 ? `.*${piece}` : `(?=(.*?${piece}))(?:\\${i})`,
  );
  return new RegExp(`^${source.join('')}$`, 'su');
}
