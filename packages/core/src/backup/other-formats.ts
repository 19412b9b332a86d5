/** A file that is well formed but not what was asked for: what it is, and how to get rows out of it. */
export type Finding = readonly [what: string, remedy: string, isWrapping?: boolean];

/** Marks a format that may hide the right JSON, a backup included. */
export const WRAPPING = true;

const CONVERT = 'Convert it to a JSON array of objects.';
const UNPACK = 'Unpack it, and import the JSON inside.';
const EXPORT = 'Export its rows as a JSON array of objects.';
const PARSE = 'Read it with a CSV parser and pass the rows to putMany, or convert it to a JSON array.';

/** Enough to recognise any format here. */
export const HEAD_LENGTH = 4096;

// These match a file that was read as UTF-8, in which any other byte has become U+FFFD.
/* oxlint-disable no-control-regex */
const BINARY: [RegExp, ...Finding][] = [
  [/^PK\x03\x04.*(xl\/|opendocument\.spreadsheet)/s, 'a spreadsheet (XLSX or ODS)', CONVERT],
  [/^PK(\x03\x04|\x05\x06)/, 'a ZIP archive', UNPACK, WRAPPING],
  [/^\x1f\uFFFD\x08/, 'compressed with gzip', "Unpack it, as DecompressionStream('gzip') does.", WRAPPING],
  [
    /^(BZh\d1AY|\(\uFFFD\/\uFFFD|\uFFFD7zXZ|7z\uFFFD|Rar!\x1a)|ustar(\0|  \0)/,
    'an archive',
    UNPACK,
    WRAPPING,
  ],
  [/^SQLite format 3\0/, 'a SQLite database', 'Export a table as JSON, as `sqlite3 -json` does.'],
  [/^PGDMP/, 'a PostgreSQL dump', `Load it into a database. ${EXPORT}`],
  [/^\uFFFD+\x11\uFFFD*.?\x1a/, 'an old Office document, such as XLS', CONVERT],
  [/^PAR1/, 'Parquet', CONVERT],
  [/^%PDF-/, 'a PDF', 'Choose a JSON file.'],
  [/^(\uFFFDPNG|GIF8[79]a|\uFFFD{3}.*(JFIF|Exif))/s, 'an image', 'Choose a JSON file.'],
  [/^(\uFFFD\uFFFD\0\0|\0\0\uFFFD\uFFFD|[[{]\0\0\0|\0\0\0[[{])/, 'in UTF-32', 'Save it as UTF-8.', WRAPPING],
];

const TEXT: [RegExp, ...Finding][] = [
  [
    /^\uFFFD*\0?[[{]\0/,
    'UTF-16 that was read as UTF-8',
    'Pass the File or its bytes, not its text.',
    WRAPPING,
  ],
  [/[\0-\x08]/, 'binary data', 'Choose a JSON file.'],
  [
    /^<(!doctype html|html|head|body|table)\b/i,
    'an HTML page',
    'If it was downloaded, check the address and the sign-in.',
    WRAPPING,
  ],
  [/^<[?!a-z]/i, 'XML', CONVERT],
  [/^\{\\rtf/, 'rich text (RTF)', 'Save it as plain text.', WRAPPING],
  [
    /^\[object \w+\]/,
    'an object that was turned into a string',
    'Use JSON.stringify, or pass rows to putMany.',
  ],
  [
    /^(https?:\/\/\S+|[^\n{["]+\.(nd|geo)?jsonl?)\s*$/i,
    'only a name or an address',
    'Read or fetch the file, and pass its content.',
    WRAPPING,
  ],
  [/^```/, 'a Markdown code block', 'Remove the lines of backticks.', WRAPPING],
  [
    /^(export |module\.exports|(const|let|var) \w+ *=|[\w.]+ *[=(]\s*[[{])/,
    'JavaScript',
    'Keep only the array, as JSON.',
  ],
  [/^\[[a-z][\w .-]*\]\s+[\w.-]+ *=|^\[\[[\w.-]+\]\]\s+[\w.-]+ *=/i, 'TOML or INI', CONVERT],
];
/* oxlint-enable no-control-regex */

/** Formats that may open with any text, such as a comment or a title. */
const PROSE: [RegExp, ...Finding][] = [
  [
    /^(insert into|create (table|database)|drop table|pragma \w|begin transaction|-- .*\bdump\b)/im,
    'SQL',
    `Load it into a database. ${EXPORT}`,
  ],
  [/^\|? *:?-{3,}:? *\|/m, 'a Markdown table', CONVERT],
  [/^(---\s*$|- +[\w"]+:\s|[\w-]+:\s*\n\s*(- |[\w-]+:))/m, 'YAML', CONVERT],
  [/^[^\t\n{]*\t.*\r?[\r\n].*\t/m, 'tab-separated text (TSV)', PARSE],
  [/^[^\n{]*?([,;|])[^\n{]*([\r\n].*\1|\s*$(?![^]))/m, 'CSV', PARSE],
];

function match(formats: [RegExp, ...Finding][], head: string): Finding | undefined {
  for (const [signature, ...finding] of formats) if (signature.test(head)) return finding;
  return undefined;
}

/** Recognises a binary format by its first bytes, which no JSON shares. */
export function binaryFormatOf(head: string): Finding | undefined {
  return match(BINARY, head);
}

/** Guesses the format of text that has failed to parse. Finds nothing in what looks like broken JSON. */
export function formatOf(text: string): Finding | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  const start = head.trimStart();
  const isJsonLike = /^\s*(\[\s*([[{]|$)|\{)/m.test(head) || /^[[{]|^.*":/.test(start);
  if (/^[[{\s]+"/.test(start)) return undefined;
  return binaryFormatOf(head) ?? match(TEXT, start) ?? (isJsonLike ? undefined : match(PROSE, start));
}
