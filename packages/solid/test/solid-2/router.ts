import { createRouter, memoryHistory } from '@solidjs/router';
import { createComponent } from 'solid-js';
import type { RouterProps } from '../router-props.ts';

export { useNavigate, useParams } from '@solidjs/router';

export function Router({ url, routes, layout }: RouterProps) {
  return createComponent(createRouter({ routes, history: memoryHistory(url) }), { children: layout });
}
