import { major } from '#solid';
import { For } from 'solid-js';
import type { Town } from './towns.ts';

/**
 * A list of names that can stay live while a transition removes its rows. Solid 2's `<For>` disposes such
 * a row at once, whatever holds its data, so there the names are read outside one.
 */
export function Names(props: { rows: readonly Town[] }) {
  if (major === 1) return <For each={props.rows}>{town => <li>{town.name}</li>}</For>;
  return <li>{props.rows.map(town => town.name).join(' ')}</li>;
}
