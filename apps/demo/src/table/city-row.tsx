import { IconButton } from '../controls/icon.tsx';
import { formatNumber, formatPlace, parseNumber } from '../format.ts';
import { notify } from '../shell/notices.tsx';
import type { City } from '../store/schemas.ts';
import { cities } from '../store/db.ts';
import { addStop } from '../store/trip.ts';
import { setOpenCityId } from '../store/view.ts';
import { EditableCell } from './editable-cell.tsx';
import { focusRow, onRowKeyDown, setActiveRow } from './scroll.ts';

const DELETE_BUTTON = 4;

/** `props.city` is reactive per field, so an edit touches only the text that shows that field. */
export function CityRow(props: { city: City; position: number; tabbable: boolean }) {
  const tabindex = () => (props.tabbable ? 0 : -1);

  function addToTrip() {
    addStop(props.city);
    notify(`Added ${props.city.name} to your trip.`);
  }

  function remove() {
    const { position, city } = props;
    cities.delete(city.id);
    focusRow(position, DELETE_BUTTON);
    notify(`Deleted ${city.name}. Undo brings it back.`);
  }

  return (
    <div
      role="row"
      aria-rowindex={props.position + 2}
      onFocusIn={() => setActiveRow(props.position)}
      onKeyDown={event => onRowKeyDown(event, props.position)}
    >
      <EditableCell
        class="name"
        label={`Name of ${props.city.name}`}
        value={props.city.name}
        save={name => cities.update(props.city.id, { name })}
      >
        {edit => (
          <>
            <button
              type="button"
              class="clip link"
              tabindex={tabindex()}
              onClick={() => setOpenCityId(props.city.id)}
            >
              {props.city.name}
            </button>
            <IconButton
              icon="edit"
              label={`Rename ${props.city.name}`}
              tabindex={tabindex()}
              onClick={edit}
            />
          </>
        )}
      </EditableCell>
      <div role="cell" class="country muted">
        <span class="clip">{props.city.country}</span>
      </div>
      <EditableCell
        class="population number"
        label={`Population of ${props.city.name}`}
        value={String(props.city.population)}
        save={text => cities.update(props.city.id, { population: parseNumber(text) })}
      >
        {edit => (
          <button type="button" class="value" title="Edit population" tabindex={tabindex()} onClick={edit}>
            {formatNumber(props.city.population)}
          </button>
        )}
      </EditableCell>
      <div role="cell" class="place muted number">
        {formatPlace(props.city)}
      </div>
      <div role="cell" class="actions">
        <IconButton
          icon="pin"
          label={`Add ${props.city.name} to trip`}
          tabindex={tabindex()}
          onClick={addToTrip}
        />
        <IconButton icon="trash" label={`Delete ${props.city.name}`} tabindex={tabindex()} onClick={remove} />
      </div>
    </div>
  );
}
