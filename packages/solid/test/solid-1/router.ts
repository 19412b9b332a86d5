import { MemoryRouter, createMemoryHistory } from '@solidjs/router';
import { createComponent } from 'solid-js';
import type { RouterProps } from '../router-props.ts';

export { useNavigate, useParams } from '@solidjs/router';

export function Router({ url, routes, layout }: RouterProps) {
  const history = createMemoryHistory();
  history.set({ value: url, replace: true });
  return createComponent(MemoryRouter, { history, root: layout, children: routes });
}
