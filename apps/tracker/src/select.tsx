import { For } from 'solid-js';

/** A list of `[value, text]`. Choosing the text of `none` gives `undefined`. */
export function Select<Value extends string>(props: {
  label: string;
  none?: string;
  options: [Value, string][];
  value: Value | null | undefined;
  onChange: (value: Value | undefined) => void;
}) {
  return (
    <select
      aria-label={props.label}
      onChange={event => props.onChange((event.target.value as Value) || undefined)}
    >
      {props.none && (
        <option value="" selected={!props.value}>
          {props.none}
        </option>
      )}
      <For each={props.options}>
        {([value, text]) => (
          <option value={value} selected={value === props.value}>
            {text}
          </option>
        )}
      </For>
    </select>
  );
}
