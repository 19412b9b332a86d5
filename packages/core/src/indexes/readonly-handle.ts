import type { Query, ReadonlyQuery } from '../query/query.ts';
import type { GroupIndex } from './group.ts';

type ReadonlyMember<Member> = Member extends (...input: infer Input) => Query<infer Row, infer K>
  ? (...input: Input) => ReadonlyQuery<Row, K>
  : Member extends (...input: never) => unknown
    ? Member
    : ReadonlyHandle<Member>;

/** An index's handle whose queries cannot write, also within a `group` or a `combine`. */
export type ReadonlyHandle<Handle> = Handle extends { query(): Query<infer Row, infer K>; rekey: unknown }
  ? ReadonlyQuery<Row, K>['collection']
  : keyof Handle extends keyof GroupIndex<unknown, unknown>
    ? Handle extends GroupIndex<infer Value, infer Inner>
      ? GroupIndex<Value, ReadonlyHandle<Inner>>
      : Members<Handle>
    : Members<Handle>;

type Members<Handle> = { [Name in keyof Handle]: ReadonlyMember<Handle[Name]> };
