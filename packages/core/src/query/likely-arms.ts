import { valueId } from '../values/identity.ts';
import type { Getter } from '../values/path.ts';
import type { Arm } from './filter.ts';

/** Trying this many arms in turn costs no more than looking them up. */
const FEW_ARMS = 8;

/** For a long `or`: files each arm under a value that it asks for, so that a row meets only the arms that it may pass. */
export function likelyArms(arms: readonly Arm[]): ((row: object) => readonly Arm[]) | undefined {
  if (arms.length <= FEW_ARMS) return undefined;
  const byField = new Map<Getter, Map<unknown, Arm[]>>();
  const unfiled: Arm[] = [];
  for (const arm of arms) {
    let emptiest = unfiled;
    for (const { kind, get, operand } of arm) {
      if (kind !== 'eq') continue;
      if (!byField.has(get)) byField.set(get, new Map());
      const byValue = byField.get(get)!;
      const id = valueId(operand);
      if (!byValue.has(id)) byValue.set(id, []);
      const peers = byValue.get(id)!;
      if (emptiest === unfiled || peers.length < emptiest.length) emptiest = peers;
    }
    emptiest.push(arm);
  }
  return row => {
    let likely = unfiled;
    byField.forEach((byValue, get) => (likely = likely.concat(byValue.get(valueId(get(row))) ?? [])));
    return likely;
  };
}
