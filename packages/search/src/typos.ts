/** Whether at most `most` insertions, deletions and replacements turn one word into the other. O(length × most). */
export function isWithin(most: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > most) return false;
  // One row of the table of distances, of which only the band around the diagonal can stay within `most`.
  const row: number[] = [];
  for (let j = 0; j <= b.length; j++) row.push(j);
  for (let i = 1; i <= a.length; i++) {
    const from = Math.max(1, i - most);
    let diagonal = row[from - 1]!;
    let least = (row[from - 1] = from === 1 ? i : most + 1);
    for (let j = from; j <= Math.min(b.length, i + most); j++) {
      const replaced = diagonal + (a.charCodeAt(i - 1) === b.charCodeAt(j - 1) ? 0 : 1);
      diagonal = row[j]!;
      row[j] = Math.min(replaced, diagonal + 1, row[j - 1]! + 1);
      least = Math.min(least, row[j]!);
    }
    if (least > most) return false;
  }
  return row[b.length]! <= most;
}
