import type { Component, ParentComponent } from 'solid-js';

/** What `Router` takes in both majors' `#solid-router`. */
export interface RouterProps {
  url: string;
  routes: { path: string; component: Component }[];
  layout: ParentComponent;
}
