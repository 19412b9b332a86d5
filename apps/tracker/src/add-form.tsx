import { createAttempt } from './attempt.ts';

export function AddForm(props: { label: string; onAdd: (text: string) => unknown }) {
  const [problem, attempt] = createAttempt();
  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    const form = event.currentTarget;
    attempt(() => {
      props.onAdd(String(new FormData(form).get('text')));
      form.reset();
    });
  }
  return (
    <form class="add" onSubmit={submit}>
      <input name="text" aria-label={props.label} placeholder={props.label} autocomplete="off" />
      <button>Add</button>
      <p role="alert">{problem()}</p>
    </form>
  );
}
