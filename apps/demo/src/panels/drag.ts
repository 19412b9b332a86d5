import { createSignal } from 'solid-js';

type HandleEvent = PointerEvent & { currentTarget: HTMLElement };

/** Drags a list item by a handle inside it, with a mouse, pen or finger. A drop gives the number of places moved. */
export function createDrag(onDrop: (places: number) => void) {
  const [offset, setOffset] = createSignal<number>();
  let [start, height, min, max] = [0, 1, 0, 0];

  const handlers = {
    onPointerDown(event: HandleEvent) {
      const item = event.currentTarget.closest('li')?.getBoundingClientRect();
      const list = event.currentTarget.closest('ol')?.getBoundingClientRect();
      if (event.button !== 0 || !item || !list) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      [start, height, min, max] = [
        event.clientY,
        item.height,
        list.top - item.top,
        list.bottom - item.bottom,
      ];
      setOffset(0);
    },
    onPointerMove(event: HandleEvent) {
      if (offset() !== undefined) setOffset(Math.max(min, Math.min(event.clientY - start, max)));
    },
    onPointerUp() {
      const places = Math.round((offset() ?? 0) / height);
      setOffset();
      if (places) onDrop(places);
    },
    onPointerCancel: () => setOffset(),
  };

  return { offset, handlers };
}
