import { type ComponentProps, splitProps } from 'solid-js';

const paths = {
  close: 'M6 6l12 12M18 6L6 18',
  down: 'M12 5v14M6 13l6 6 6-6',
  edit: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  grip: 'M5 8h14M5 12h14M5 16h14',
  pin: 'M12 21c4-4 7-7.5 7-11a7 7 0 0 0-14 0c0 3.5 3 7 7 11zM12 7v6M9 10h6',
  plus: 'M12 5v14M5 12h14',
  redo: 'M15 5l5 5-5 5M20 10H9a5 5 0 0 0 0 10h3',
  search: 'M4 11a7 7 0 1 0 14 0a7 7 0 1 0-14 0M16 16l5 5',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  undo: 'M9 5l-5 5 5 5M4 10h11a5 5 0 0 1 0 10h-3',
  up: 'M12 19V5M6 11l6-6 6 6',
};

type IconName = keyof typeof paths;

export function Icon(props: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={paths[props.name]} />
    </svg>
  );
}

export function IconButton(props: ComponentProps<'button'> & { icon: IconName; label: string }) {
  const [, button] = splitProps(props, ['icon', 'label']);
  return (
    <button type="button" class="icon-button" aria-label={props.label} title={props.label} {...button}>
      <Icon name={props.icon} />
    </button>
  );
}
