import { checkFunction } from '../errors.ts';
import { isTrue } from '../query/filter.ts';
import { applyChanges, applyToEach, forwarding } from '../rows/follower.ts';
import type { Key } from '../values/key.ts';
import { checkRecipe, defineIndex, type Recipe } from './define.ts';

/** An index of only those rows that pass a pure test. Queries reach it through its handle alone. */
export function filtered<Row extends object, Handle extends object, K extends Key = Key>(
  predicate: (row: Row) => unknown,
  recipe: Recipe<Row, Handle, K>,
): Recipe<Row, Handle, K> {
  checkFunction(predicate, 'filtered');
  checkRecipe(recipe);
  const passing = (row: Row | undefined): Row | undefined =>
    row && isTrue(predicate(row)) ? row : undefined;
  return defineIndex(`filtered(${recipe.name})`, context => {
    const inner = recipe.create(context);
    return {
      ...forwarding<Row>(changes =>
        applyChanges(
          inner,
          changes
            .map(({ key, before, after }) => ({ key, before: passing(before), after: passing(after) }))
            .filter(({ before, after }) => before || after),
        ),
      ),
      prepare:
        inner.prepare && ((row, before) => (passing(row) ? inner.prepare!(row, passing(before)) : row)),
      check: inner.check && ((row, key, before) => passing(row) && inner.check!(row, key, passing(before))),
      handle: inner.handle,
    };
  });
}

/** Several indexes of the same rows, with an object of their handles. */
export function combine<Row extends object, Handles extends object, K extends Key = Key>(recipes: {
  [Name in keyof Handles]: Recipe<Row, Handles[Name], K>;
}): Recipe<Row, Handles, K> {
  const named = Object.entries<Recipe<Row, unknown, K>>(recipes ?? [undefined]);
  for (const [, recipe] of named) checkRecipe(recipe);
  return defineIndex(`combine(${named.map(([, recipe]) => recipe.name).join(', ')})`, context => {
    const parts = named.map(([, recipe]) => recipe.create(context));
    return {
      ...forwarding<Row>(changes => applyToEach(parts.map(part => [part, changes] as const))),
      prepare: parts.some(part => part.prepare)
        ? (row, before) => parts.reduce((next, part) => part.prepare?.(next, before) ?? next, row)
        : undefined,
      check: parts.some(part => part.check)
        ? (row, key, before) => parts.forEach(part => part.check?.(row, key, before))
        : undefined,
      routes: parts.flatMap(part => part.routes ?? []),
      handle: Object.fromEntries(named.map(([name], i) => [name, parts[i]!.handle])) as Handles,
    };
  });
}
