import { Button, Heading, Textfield } from '@digdir/designsystemet-react';
import { type ReactNode, useMemo, useState } from 'react';
import { useAnswer, useChange } from '../api.ts';
import { addDays, figure, say } from '../language.ts';
import { MapView } from '../map/map-view.tsx';
import { type Position, positionOf, type Shape } from '../map/scene.ts';
import { Modal } from '../parts/dialogs.tsx';
import { Filter, onSubmit } from '../parts/fields.tsx';
import { ImportDialog } from '../parts/import-dialog.tsx';
import { ImportPreview, REPORT } from '../parts/import-preview.tsx';
import { Page } from '../parts/layout.tsx';
import { type MeetingPoint, useMeetingPoints } from '../parts/meeting-points.ts';
import { Empty, Failure, Loaded } from '../parts/states.tsx';
import { useAddress, useRegion } from '../region.ts';

const USE =
  'query ($from: Date) { impact(from: $from, groupBy: [MEETING_POINT]) { meetingPoint { id } impact { served } } }';
const IMPORT = `mutation ($file: Base64!, $dryRun: Boolean) { importMeetingPoints(file: $file, dryRun: $dryRun) ${REPORT} }`;
const IMPORT_MAP = `mutation ($dryRun: Boolean) { importMapMeetingPoints(dryRun: $dryRun) ${REPORT} }`;
const NEW = 'new';
const USE_DAYS = 30;
const MAX_LISTED = 200;

export function MeetingPointsPage(): ReactNode {
  const [, change] = useAddress();
  const { streetMap } = useRegion();
  const [importing, setImporting] = useState<'file' | 'map'>();
  const actions = (
    <>
      {streetMap && (
        <Button variant="secondary" onClick={() => setImporting('map')}>
          {say('Import from the map', 'Importer fra kartet')}
        </Button>
      )}
      <Button variant="secondary" onClick={() => setImporting('file')}>
        {say('Import a file', 'Importer en fil')}
      </Button>
      <Button onClick={() => change({ point: NEW })}>{say('Add', 'Legg til')}</Button>
    </>
  );
  return (
    <Page title={say('Meeting points', 'Møtesteder')} actions={actions}>
      <Loaded query={useMeetingPoints()}>{(points) => <Points points={points} />}</Loaded>
      {importing === 'map' && <MapImport onClose={() => setImporting(undefined)} />}
      {importing === 'file' && (
        <ImportDialog
          title={say('Import meeting points', 'Importer møtesteder')}
          formats={say(
            'CSV, xlsx, GeoJSON, a GTFS feed or its stops.txt.',
            'CSV, xlsx, GeoJSON, en GTFS-pakke eller stops.txt fra den.',
          )}
          mutation={IMPORT}
          onClose={() => setImporting(undefined)}
        />
      )}
    </Page>
  );
}

function MapImport({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Modal title={say('Import from the map', 'Importer fra kartet')} onClose={onClose}>
      <p>
        {say(
          'Adds the bus stops, carpool places and park-and-ride that are new. What you have renamed, moved or retired stays as it is.',
          'Legger til holdeplasser, samkjøringsplasser og innfartsparkering som er nye. Det du har endret navn på, flyttet eller lagt ned, blir som det er.',
        )}
      </p>
      <ImportPreview subject={say('On the map', 'På kartet')} mutation={IMPORT_MAP} variables={async () => ({})} />
    </Modal>
  );
}

function Points({ points }: { points: MeetingPoint[] }): ReactNode {
  const [address, change] = useAddress();
  const groups = useAnswer<{ meetingPoint: { id: string }; impact: { served: number } }[]>(USE, {
    from: addDays(useRegion().today, -USE_DAYS),
  });
  const uses = useMemo(
    () => new Map(groups.data?.map(({ meetingPoint, impact }) => [meetingPoint.id, impact.served])),
    [groups.data],
  );
  const chosen = points.find(({ id }) => id === address.point);
  const isEditing = chosen !== undefined || address.point === NEW;
  const [moved, setMoved] = useState<{ id?: string; position: Position }>();
  const position = isEditing && moved?.id === address.point ? moved?.position : chosen && positionOf(chosen);
  const move = (to: Position): void =>
    setMoved({ id: address.point, position: to.map((degrees) => Number(degrees.toFixed(6))) as Position });
  const close = (): void => (setMoved(undefined), change({ point: undefined }));

  const shapes = useMemo(() => {
    const most = Math.max(4, ...uses.values());
    return points.map((point): Shape => {
      const count = uses.get(point.id) ?? 0;
      return {
        kind: 'point',
        id: point.id,
        positions: [positionOf(point)],
        label: `${point.name}: ${figure(count)}`,
        radius: 4 + 12 * Math.sqrt(count / most),
        opacity: point.isRetired ? 0.25 : 0.85,
      };
    });
  }, [points, uses]);
  const pins = useMemo(
    () => (position ? [{ position, text: '✥', onMove: move }] : []),
    [position?.[0], position?.[1], address.point],
  );
  const listed = points
    .filter(({ name }) => name.toLowerCase().includes(address.q?.toLowerCase() ?? ''))
    .sort((a, b) => (uses.get(b.id) ?? 0) - (uses.get(a.id) ?? 0));
  return (
    <div className="beside tall">
      <MapView
        label={say('Map of the meeting points', 'Kart over møtestedene')}
        shapes={shapes}
        pins={pins}
        focus={{ key: chosen?.id ?? String(points.length), positions: (chosen ? [chosen] : points).map(positionOf) }}
        legend={{
          point: say(
            `Size shows the passengers planned since ${USE_DAYS} days ago`,
            `Størrelsen viser planlagte passasjerer fra ${USE_DAYS} dager siden`,
          ),
        }}
        onPick={(id, at) => (isEditing ? move(at) : change({ point: id }))}
      />
      <section className="panel" aria-label={say('List and editor', 'Liste og redigering')}>
        <Failure error={groups.error} />
        {isEditing ? (
          <Editor key={address.point} point={chosen} position={position} onClose={close} />
        ) : (
          <>
            <Filter
              type="search"
              label={say('Find a meeting point', 'Finn et møtested')}
              value={address.q}
              onChange={(q) => change({ q })}
            />
            {listed.length === 0 && (
              <Empty>
                {say(
                  "No meeting points. Add one, or import the region's bus stops.",
                  'Ingen møtesteder. Legg til ett, eller importer regionens holdeplasser.',
                )}
              </Empty>
            )}
            <ul className="choices">
              {listed.slice(0, MAX_LISTED).map((point) => (
                <li key={point.id}>
                  <button type="button" onClick={() => change({ point: point.id })}>
                    <strong>{point.name}</strong>
                    <span>{`${figure(uses.get(point.id) ?? 0)} ${say('passengers', 'passasjerer')}`}</span>
                    <small>
                      {[
                        point.zone && `${say('Zone', 'Sone')} ${point.zone}`,
                        point.isRetired && say('Retired', 'Nedlagt'),
                      ]
                        .filter(Boolean)
                        .join(', ')}
                    </small>
                  </button>
                </li>
              ))}
              {listed.length > MAX_LISTED && (
                <li className="quiet">{say('Search to find the others.', 'Søk for å finne de andre.')}</li>
              )}
            </ul>
          </>
        )}
      </section>
    </div>
  );
}

function Editor({
  point,
  position,
  onClose,
}: {
  point?: MeetingPoint;
  position?: Position;
  onClose: () => void;
}): ReactNode {
  const save = useChange(
    point
      ? 'mutation ($id: ID!, $input: MeetingPointChanges!) { updateMeetingPoint(id: $id, input: $input) { id } }'
      : 'mutation ($input: MeetingPointInput!) { createMeetingPoint(input: $input) { id } }',
    onClose,
  );
  const retire = useChange(
    'mutation ($id: ID!, $retired: Boolean) { retireMeetingPoint(id: $id, retired: $retired) { id } }',
    onClose,
  );
  const submit = (form: FormData): void =>
    save.mutate({
      id: point?.id,
      input: {
        name: form.get('name'),
        zone: form.get('zone'),
        lat: Number(form.get('lat')),
        lon: Number(form.get('lon')),
      },
    });
  return (
    <form className="stack" onSubmit={onSubmit(submit)}>
      <Heading level={2} data-size="xs">
        {point?.name ?? say('A new meeting point', 'Nytt møtested')}
      </Heading>
      <p className="quiet">
        {say(
          'Click on the map, drag the marker, or type the coordinates.',
          'Klikk i kartet, dra markøren eller skriv inn koordinatene.',
        )}
      </p>
      <Textfield name="name" label={say('Name', 'Navn')} defaultValue={point?.name} required autoFocus />
      <Textfield name="zone" label={say('Zone', 'Sone')} defaultValue={point?.zone ?? ''} />
      <div className="pair" key={position?.join()}>
        <Textfield
          name="lat"
          label={say('Latitude', 'Breddegrad')}
          type="number"
          step="any"
          defaultValue={position?.[1]}
          required
        />
        <Textfield
          name="lon"
          label={say('Longitude', 'Lengdegrad')}
          type="number"
          step="any"
          defaultValue={position?.[0]}
          required
        />
      </div>
      <Failure error={save.error ?? retire.error} />
      <div className="row">
        <Button type="submit" loading={save.isPending}>
          {say('Save', 'Lagre')}
        </Button>
        <Button variant="secondary" onClick={onClose}>
          {say('Back', 'Tilbake')}
        </Button>
        {point && (
          <Button variant="tertiary" onClick={() => retire.mutate({ id: point.id, retired: !point.isRetired })}>
            {point.isRetired ? say('Take into use', 'Ta i bruk') : say('Retire', 'Legg ned')}
          </Button>
        )}
      </div>
    </form>
  );
}
