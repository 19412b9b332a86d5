import { CityMap } from './map/city-map.tsx';
import { CityDetails } from './panels/city-details.tsx';
import { Totals } from './panels/totals.tsx';
import { Trip, TripCount } from './panels/trip.tsx';
import { Tabs } from './controls/tabs.tsx';
import { Header } from './shell/header.tsx';
import { Notices } from './shell/notices.tsx';
import { Progress, StorageWarning } from './shell/status.tsx';
import { CityTable } from './table/city-table.tsx';
import { Filters } from './table/filters.tsx';
import './app.css';

export function App() {
  return (
    <div class="app">
      <Header />
      <main>
        <StorageWarning />
        <section class="card cities" aria-label="Cities">
          <Filters />
          <Progress />
          <CityTable />
        </section>
        <CityMap />
        <Tabs
          label="Panels"
          tabs={[
            { name: 'Countries', panel: Totals },
            { name: 'Trip', badge: TripCount, panel: Trip },
          ]}
        />
      </main>
      <footer>
        Cities from <a href="https://www.geonames.org/">GeoNames</a>, under{' '}
        <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a>. Your edits are saved in this
        browser.
      </footer>
      <CityDetails />
      <Notices />
    </div>
  );
}
