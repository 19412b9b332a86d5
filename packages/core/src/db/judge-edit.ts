import { blend } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { isPlainObject } from '../values/kinds.ts';
import { partOf, type Segment } from '../values/patch.ts';
import { fieldsOf, judge, type Judge, pathOf, type Schema, textOf, type Verdict } from './schema.ts';
import { asText, judgeOutput, type StandIns, withStandIns } from './stand-ins.ts';

// A schema judges whole rows on their way in. A stored row has been through it already, or came from elsewhere,
// so the schema may change or refuse parts that an edit never touched. Only the difference that the edit makes
// to its verdict counts.

/** After the likely ones come guesses: the first choice that the message lists, and the plainest values. */
const anyStandIn: StandIns = (value, { message }) => [
  ...asText(value),
  undefined,
  /"(.*?)"/.exec(message)?.[1] ?? '',
  0,
  false,
];

/** The verdict on an edit: its issues, or `before` with just the edit and what the schema computes from it. */
export function judgeEdit(schema: Schema, run: Judge, before: object, after: object): Verdict {
  const direct = run(after);
  if (!direct.issues && equal(direct.value, after)) return { value: after };

  const old = withStandIns(run, before, anyStandIn);
  const verdict = judgeOutput(run, blend([before, after, before, after, old.input]));
  let now = verdict.value;
  if (verdict.issues) {
    // A throw that no field accounts for has checked nothing, so it is never excused.
    const known = new Set(old.verdict.issues?.filter(issue => issue.path || !issue.thrown).map(textOf));
    const isEdited = (path: Segment[]): boolean =>
      path.length > 0 && !equal(path.reduce(partOf, before), path.reduce(partOf, after));
    const issues = verdict.issues.filter(issue => !known.has(textOf(issue)) || isEdited(pathOf(issue)));
    if (issues.length > 0) return { issues };
    now = fieldByField(schema, after);
  }
  // What differs between two runs on one row, as the time or a random default does, follows from no edit.
  const { value, issues = verdict.issues } = old.verdict;
  const was = issues ? now : blend([value, run(old.input).value, now, now, value]);
  return { value: blend([before, after, was, now, before]) };
}

/** Normalises what can be normalised in a value that the schema refuses as a whole. */
function fieldByField(schema: Schema | undefined, value: unknown): unknown {
  const verdict = judge(schema, value);
  if (!verdict.issues) return verdict.value;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, fieldByField(fieldsOf(schema!)[name], part)]),
  );
}
