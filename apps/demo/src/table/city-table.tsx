import { createRows } from 'rowdex/solid';
import { createMemo, For, Show } from 'solid-js';
import { Icon } from '../controls/icon.tsx';
import { importState } from '../store/import-cities.ts';
import { isFiltered, matchCount, onScreen, slice, type Sort, sort, sortBy } from '../store/view.ts';
import { CityRow } from './city-row.tsx';
import { clearFilters } from './filters.tsx';
import { activeRow, followScroll, ROW_HEIGHT } from './scroll.ts';
import './city-table.css';

/** A virtual table: it asks Rowdex for the slice on screen, which costs the same at any offset. */
export function CityTable() {
  const rows = createRows(onScreen);
  const tabStop = createMemo(() => Math.max(0, Math.min(activeRow() - slice().offset, rows().length - 1)));

  return (
    <div class="table-frame" style={{ '--row': `${ROW_HEIGHT}px` }}>
      <div role="table" aria-label="Cities" aria-rowcount={matchCount() + 1} tabindex="-1" ref={followScroll}>
        <div role="rowgroup" class="head">
          <div role="row" aria-rowindex="1">
            <SortHeader by="name" label="City" />
            <SortHeader by="country" label="Country" />
            <SortHeader by="population" label="Population" />
            <div role="columnheader" class="place caption">
              Location
            </div>
            <div role="columnheader">
              <span class="visually-hidden">Actions</span>
            </div>
          </div>
        </div>
        <div
          role="rowgroup"
          class="body"
          style={{
            height: `${matchCount() * ROW_HEIGHT}px`,
            'padding-top': `${Math.min(slice().offset, matchCount()) * ROW_HEIGHT}px`,
          }}
        >
          <For each={rows()}>
            {(city, index) => (
              <CityRow city={city} position={slice().offset + index()} tabbable={index() === tabStop()} />
            )}
          </For>
        </div>
      </div>
      <Show when={matchCount() === 0}>
        <Show when={['done', 'failed'].includes(importState())} fallback={<div class="skeleton" />}>
          <div class="empty">
            <Icon name="search" />
            <strong>{isFiltered() ? 'No city matches' : 'No cities yet'}</strong>
            <Show when={isFiltered()}>
              Try another spelling, or widen the filters.
              <button type="button" class="button" onClick={clearFilters}>
                Clear filters
              </button>
            </Show>
          </div>
        </Show>
      </Show>
    </div>
  );
}

function SortHeader(props: { by: Sort['by']; label: string }) {
  const direction = () => (sort().by === props.by ? sort().direction : undefined);
  return (
    <div
      role="columnheader"
      class={props.by}
      aria-sort={direction() && (direction() === 'asc' ? 'ascending' : 'descending')}
    >
      <button type="button" class="caption" onClick={() => sortBy(props.by)}>
        {props.label}
        <Icon name={direction() === 'desc' ? 'down' : 'up'} />
      </button>
    </div>
  );
}
