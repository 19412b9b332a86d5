import { exportBackup, importBackup } from 'rowdex';
import { createSignal, Show } from 'solid-js';
import { Dialog } from '../controls/dialog.tsx';
import { formatCount } from '../format.ts';
import { cities, db, stops } from '../store/db.ts';
import { importCities, importState } from '../store/import-cities.ts';
import { explain, notify } from './notices.tsx';

async function download(): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([await exportBackup(db)], { type: 'application/json' }));
  link.download = 'atlas-backup.json';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function restore(file: File): Promise<void> {
  notify(`Reading ${file.name}…`);
  try {
    await importBackup(db, file);
    notify(`Restored ${formatCount(cities.size, 'city', 'cities')} and ${formatCount(stops.size, 'stop')}.`);
  } catch (error) {
    notify(`${file.name} cannot be used. ${explain(error)}`, { failed: true });
  }
}

function pickBackup(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  picker.onchange = () => picker.files?.[0] && restore(picker.files[0]);
  picker.click();
}

export function DataMenu() {
  const [open, setOpen] = createSignal(false);

  const Choice = (props: { name: string; about: string; run(): unknown }) => (
    <button
      type="button"
      onClick={() => {
        setOpen(false);
        props.run();
      }}
    >
      <strong>{props.name}</strong>
      <span class="muted">{props.about}</span>
    </button>
  );

  return (
    <>
      <button
        type="button"
        class="button"
        disabled={!['done', 'failed'].includes(importState())}
        onClick={() => setOpen(true)}
      >
        Backup
      </button>
      <Show when={open()}>
        <Dialog title="Backup" onClose={() => setOpen(false)}>
          <div class="choices">
            <Choice name="Export" about="Save the cities and your trip as one file." run={download} />
            <Choice name="Import" about="Restore both from such a file." run={pickBackup} />
            <Choice
              name="Reset cities"
              about="Drop all edits, but keep your trip."
              run={() => importCities({ reset: true })}
            />
          </div>
        </Dialog>
      </Show>
    </>
  );
}
