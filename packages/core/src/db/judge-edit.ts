import { blend } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { isPlainObject } from '../values/kinds.ts';
import { partAt, type Segment } from '../values/patch.ts';
import { fieldsOf, judge, type Judge, pathOf, type Schema, textOf, type Verdict } from './schema.ts';
import { asText, judgeOutput, type StandIns, withStandIns } from './stand-ins.ts';

// A schema judges whole rows on their way in. A stored row has been through it already, or came from elsewhere,
// so the schema may change or refuse parts that an edit never touched. Only the difference that the edit makes
// to its verdict counts.

/** After the likely ones come guesses: the choices that the message lists, and the plainest values. */
function standIns(otherGuessFirst: boolean): StandIns {
  return (value, { message }) => {
    const guesses = [...message.split('"').filter((_, i) => i % 2), '', 'x', 0, 1, false, true];
    return [...asText(value), undefined, ...(otherGuessFirst ? guesses.reverse() : guesses)];
  };
}

/** The verdict on an edit: its issues, or `before` with just the edit and what the schema computes from it. */
export function judgeEdit(schema: Schema, run: Judge, before: object, after: object): Verdict {
  const direct = run(after);
  if (!direct.issues && equal(direct.value, after)) return { value: after };

  const old = withStandIns(run, before, standIns(false));
  const verdict = judgeOutput(run, blend([before, after, before, after, old.input]));
  const plain = fieldByField(schema, after);
  const known = new Set(
    // A throw that no field accounts for has checked nothing, so it is never excused.
    old.verdict.issues?.filter(issue => issue.path || !issue.thrown).map(textOf),
  );
  const isEdited = (path: Segment[]): boolean =>
    path.length > 0 && !equal(partAt(before, path), partAt(after, path));
  const issues = verdict.issues?.filter(issue => !known.has(textOf(issue)) || isEdited(pathOf(issue)));
  if (issues?.length) return { issues };

  let [was, now] = [plain, plain];
  if (!verdict.issues && !old.verdict.issues) {
    // What differs between two runs on one row comes from the time, from chance or from a guess, and not from the edit.
    const { value } = old.verdict;
    const again = withStandIns(run, before, standIns(true)).verdict.value;
    [was, now] = [value, verdict.value].map(output => blend([value, again, plain, plain, output]));
  }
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
