import { createSignal, For, Show } from 'solid-js';
import { Dialog } from '../controls/dialog.tsx';
import { Icon } from '../controls/icon.tsx';
import { parseNumber } from '../format.ts';
import { explain, notify } from '../shell/notices.tsx';
import { newCityId } from '../store/schemas.ts';
import { cities, countries } from '../store/db.ts';
import { country } from '../store/view.ts';
import { reveal } from './scroll.ts';

export function AddCity() {
  const [open, setOpen] = createSignal(false);
  return (
    <>
      <button type="button" class="button" onClick={() => setOpen(true)}>
        <Icon name="plus" /> Add city
      </button>
      <Show when={open()}>
        <Dialog title="Add a city" onClose={() => setOpen(false)}>
          <CityForm onDone={() => setOpen(false)} />
        </Dialog>
      </Show>
    </>
  );
}

function CityForm(props: { onDone(): void }) {
  const [problem, setProblem] = createSignal('');

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const field = (name: string) => String(form.get(name));
    try {
      const city = cities.insert({
        id: newCityId(),
        name: field('name'),
        country: field('country'),
        population: parseNumber(field('population')),
        lat: parseNumber(field('lat')),
        lon: parseNumber(field('lon')),
      });
      props.onDone();
      notify(reveal(city.id) ? `Added ${city.name}.` : `Added ${city.name}. The filters hide it.`);
    } catch (error) {
      setProblem(explain(error));
    }
  }

  return (
    <form class="city-form" onSubmit={submit}>
      <label>
        Name <input class="field" name="name" autocomplete="off" autofocus />
      </label>
      <label class="half">
        Country
        <select class="field" name="country">
          <option value="">Choose…</option>
          <For each={countries()}>{name => <option selected={name === country()}>{name}</option>}</For>
        </select>
      </label>
      <label class="half">
        Population <input class="field" name="population" inputmode="numeric" autocomplete="off" />
      </label>
      <label class="half">
        Latitude <input class="field" name="lat" placeholder="48.85" autocomplete="off" />
      </label>
      <label class="half">
        Longitude <input class="field" name="lon" placeholder="2.35" autocomplete="off" />
      </label>
      <Show when={problem()}>
        <p class="problem" role="alert">
          {problem()}
        </p>
      </Show>
      <button class="button primary">Add</button>
    </form>
  );
}
