import { Chip } from '@digdir/designsystemet-react';
import { Choice, dateText, graphql, type SchemaType, useAnswer, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress, withoutBlanks } from '../../address.ts';
import { type Named, NAMED, nameOf, placeName } from '../../names.ts';
import { Download } from '../../parts/dialogs.tsx';
import { optionsOf } from '../../parts/employers.ts';
import { useMeetingPoints, useZones } from '../../parts/meeting-points.ts';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { type Period, PeriodFields } from './frame.tsx';

const ASSIGNMENTS = graphql(
  `
    query ($filter: AssignmentFilter, $after: String) {
      assignments(filter: $filter, first: 15, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          date
          zone
          trip {
            isTripHome
          }
          participant {
            ...Named
          }
          ride {
            participant {
              ...Named
            }
          }
          pickup {
            time
            place {
              label
            }
          }
          dropoff {
            time
            place {
              label
            }
          }
        }
      }
    }
  `,
  [NAMED],
);
const PERSON = graphql(
  `
    query ($id: ID!) {
      participant(id: $id) {
        ...Named
      }
    }
  `,
  [NAMED],
);

export function Assignments({ period }: { period: Period }): ReactNode {
  const { time } = useRegion();
  const [{ zone, meetingPointId, participantId, driverId }, change] = useAddress();
  const filter = withoutBlanks({
    ...period,
    zone,
    meetingPointId,
    participantId,
    driverId,
  } satisfies SchemaType<'AssignmentFilter'>);
  const pages = usePages(ASSIGNMENTS, { filter });
  const narrowing = (field: string, person: Named | null): ReactNode => (
    <button
      type="button"
      className="ds-link plain"
      title={t('history.showOnlyThisPerson')}
      onClick={() => change({ [field]: person?.id })}
    >
      {nameOf(person)}
    </button>
  );
  const title = t('history.title');
  return (
    <div className="panel">
      <div className="row">
        <PeriodFields {...period} />
        <Filters />
      </div>
      <div className="row">
        <Download path={`/export/assignments.xlsx?${new URLSearchParams(filter)}`}>
          {t('history.downloadXlsx')}
        </Download>
        <Download path={`/export/assignments.csv?${new URLSearchParams(filter)}`}>{t('history.downloadCsv')}</Download>
        <Download path={`/export/rides.geojson?${new URLSearchParams(filter)}`}>{t('history.ridesAsGeojson')}</Download>
        <Download path={`/export/meeting-points.geojson?${new URLSearchParams({ ...period })}`}>
          {t('history.meetingPointsAsGeojson')}
        </Download>
      </div>
      <PagedTable
        label={title}
        pages={pages}
        empty={t('history.noAssignmentsMatch')}
        columns={[
          [t('common.date'), (row) => <span className="unbroken">{dateText(row.date)}</span>],
          [t('history.passenger'), (row) => narrowing('participantId', row.participant)],
          [t('history.driver'), (row) => narrowing('driverId', row.ride.participant)],
          [t('common.zone'), (row) => row.zone],
          [
            t('history.pickUp'),
            (row) => `${time(row.pickup.time, row.date)} ${placeName(row.pickup.place, 'start', row.trip)}`,
          ],
          [
            t('history.dropOff'),
            (row) => `${time(row.dropoff.time, row.date)} ${placeName(row.dropoff.place, 'end', row.trip)}`,
          ],
        ]}
      />
    </div>
  );
}

function Filters(): ReactNode {
  const [{ zone, meetingPointId, participantId, driverId }, change] = useAddress();
  const [points, zones] = [useMeetingPoints().data, useZones()];
  return (
    <>
      <Choice
        label={t('common.zone')}
        value={zone}
        onChange={(chosen) => change({ zone: chosen })}
        options={optionsOf(zones, t('common.all'))}
      />
      <Choice
        label={t('common.meetingPoint')}
        value={meetingPointId}
        onChange={(id) => change({ meetingPointId: id })}
        options={optionsOf(points, t('common.all'))}
      />
      {participantId && (
        <PersonChip
          id={participantId}
          role={t('history.passenger')}
          onRemove={() => change({ participantId: undefined })}
        />
      )}
      {driverId && (
        <PersonChip id={driverId} role={t('history.driver')} onRemove={() => change({ driverId: undefined })} />
      )}
    </>
  );
}

function PersonChip({ id, role, onRemove }: { id: string; role: string; onRemove: () => void }): ReactNode {
  const text = `${role}: ${nameOf(useAnswer(PERSON, { id }).data)}`;
  return (
    <Chip.Removable aria-label={t('history.removeFilter', { filter: text })} onClick={onRemove}>
      {text}
    </Chip.Removable>
  );
}
