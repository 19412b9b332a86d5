/** What `Router` takes in both majors' `#solid-router`. Their JSX types differ, so elements are untyped. */
export interface RouterProps {
  url: string;
  routes: { path: string; component: () => any }[];
  layout: (props: { children?: any }) => any;
}
