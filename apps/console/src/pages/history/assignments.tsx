import { Chip } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { PAGE_INFO, useAnswer, usePages } from '../../api.ts';
import { dateText, say } from '../../language.ts';
import { Download } from '../../parts/dialogs.tsx';
import { Choice } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { PagedTable } from '../../parts/tables.tsx';
import { useAddress, useRegion } from '../../region.ts';
import { type Named, nameOf, placeName } from '../../words.ts';

type Person = Named & { id: string };
type Stop = { time: string; place: { label: string | null } };

interface Assignment {
  readonly id: string;
  readonly date: string;
  readonly zone: string | null;
  readonly participant: Person;
  readonly ride: { participant: Person };
  readonly pickup: Stop;
  readonly dropoff: Stop;
}

const QUERY = `query ($filter: AssignmentFilter, $after: String) { assignments(filter: $filter, first: 15, after: $after) { ${PAGE_INFO} nodes {
  id date zone participant { id name subject } ride { participant { id name subject } } pickup { time place { label } } dropoff { time place { label } } } } }`;

export function Assignments({ period }: { period: { from: string; to: string } }): ReactNode {
  const { time } = useRegion();
  const [{ zone, meetingPointId, participantId, driverId }, change] = useAddress();
  const filter = Object.fromEntries(
    Object.entries({ ...period, zone, meetingPointId, participantId, driverId }).filter(
      (entry): entry is [string, string] => Boolean(entry[1]),
    ),
  );
  const pages = usePages<Assignment>(QUERY, { filter });
  const points = useMeetingPoints().data ?? [];
  const all = ['', say('All', 'Alle')] as const;
  const zones = [...new Set(points.flatMap((point) => point.zone ?? []))].sort();
  const narrowing = (field: string, person: Person): ReactNode => (
    <button
      type="button"
      className="ds-link plain"
      title={say('Show only this person', 'Vis bare denne personen')}
      onClick={() => change({ [field]: person.id })}
    >
      {nameOf(person)}
    </button>
  );
  const title = say('Assignments', 'Tildelinger');
  return (
    <Panel title={title}>
      <div className="row">
        <Choice
          label={say('Zone', 'Sone')}
          value={zone}
          onChange={(chosen) => change({ zone: chosen })}
          options={[all, ...zones.map((name) => [name, name] as const)]}
        />
        <Choice
          label={say('Meeting point', 'Møtested')}
          value={meetingPointId}
          onChange={(id) => change({ meetingPointId: id })}
          options={[all, ...points.map(({ id, name }) => [id, name] as const)]}
        />
        {participantId && (
          <PersonChip
            id={participantId}
            role={say('Passenger', 'Passasjer')}
            onRemove={() => change({ participantId: undefined })}
          />
        )}
        {driverId && (
          <PersonChip id={driverId} role={say('Driver', 'Sjåfør')} onRemove={() => change({ driverId: undefined })} />
        )}
        <div className="row end">
          <Download path={`/export/assignments.csv?${new URLSearchParams(filter)}`}>
            {say('Download CSV', 'Last ned CSV')}
          </Download>
          <Download path={`/export/rides.geojson?${new URLSearchParams(filter)}`}>
            {say('Rides as GeoJSON', 'Skyss som GeoJSON')}
          </Download>
          <Download path={`/export/meeting-points.geojson?${new URLSearchParams(period)}`}>
            {say('Meeting points as GeoJSON', 'Møtesteder som GeoJSON')}
          </Download>
        </div>
      </div>
      <PagedTable
        label={title}
        pages={pages}
        empty={say('No assignments match.', 'Ingen tildelinger passer.')}
        columns={[
          [say('Date', 'Dato'), (row) => dateText(row.date)],
          [say('Passenger', 'Passasjer'), (row) => narrowing('participantId', row.participant)],
          [say('Driver', 'Sjåfør'), (row) => narrowing('driverId', row.ride.participant)],
          [say('Zone', 'Sone'), (row) => row.zone],
          [say('Pick-up', 'Hentes'), (row) => `${time(row.pickup.time)} ${placeName(row.pickup.place)}`],
          [say('Drop-off', 'Settes av'), (row) => `${time(row.dropoff.time)} ${placeName(row.dropoff.place)}`],
        ]}
      />
    </Panel>
  );
}

function PersonChip({ id, role, onRemove }: { id: string; role: string; onRemove: () => void }): ReactNode {
  const text = `${role}: ${nameOf(useAnswer<Named | null>('query ($id: ID!) { participant(id: $id) { name subject } }', { id }).data)}`;
  return (
    <Chip.Removable aria-label={`${text}. ${say('Remove', 'Fjern')}`} onClick={onRemove}>
      {text}
    </Chip.Removable>
  );
}
