import { Chip } from '@digdir/designsystemet-react';
import { Choice, dateText, graphql, type SchemaType, useAnswer, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress, withoutBlanks } from '../../address.ts';
import { type Named, NAMED, nameOf, placeName } from '../../names.ts';
import { Download } from '../../parts/dialogs.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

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

export function Assignments({ period }: { period: { from: string; to: string } }): ReactNode {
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
  const title = t('history.assignments');
  return (
    <Panel title={title}>
      <div className="row">
        <Filters />
        <div className="row end">
          <Download path={`/export/assignments.xlsx?${new URLSearchParams(filter)}`}>
            {t('history.downloadXlsx')}
          </Download>
          <Download path={`/export/assignments.csv?${new URLSearchParams(filter)}`}>
            {t('history.downloadCsv')}
          </Download>
          <Download path={`/export/rides.geojson?${new URLSearchParams(filter)}`}>
            {t('history.ridesAsGeojson')}
          </Download>
          <Download path={`/export/meeting-points.geojson?${new URLSearchParams(period)}`}>
            {t('history.meetingPointsAsGeojson')}
          </Download>
        </div>
      </div>
      <PagedTable
        label={title}
        pages={pages}
        empty={t('history.noAssignmentsMatch')}
        columns={[
          [t('common.date'), (row) => dateText(row.date)],
          [t('history.passenger'), (row) => narrowing('participantId', row.participant)],
          [t('history.driver'), (row) => narrowing('driverId', row.ride.participant)],
          [t('common.zone'), (row) => row.zone],
          [t('history.pickUp'), (row) => `${time(row.pickup.time, row.date)} ${placeName(row.pickup.place)}`],
          [t('history.dropOff'), (row) => `${time(row.dropoff.time, row.date)} ${placeName(row.dropoff.place)}`],
        ]}
      />
    </Panel>
  );
}

function Filters(): ReactNode {
  const [{ zone, meetingPointId, participantId, driverId }, change] = useAddress();
  const points = useMeetingPoints().data ?? [];
  const all = ['', t('common.all')] as const;
  const zones = [...new Set(points.flatMap((point) => point.zone ?? []))].sort();
  return (
    <>
      <Choice
        label={t('common.zone')}
        value={zone}
        onChange={(chosen) => change({ zone: chosen })}
        options={[all, ...zones.map((name) => [name, name] as const)]}
      />
      <Choice
        label={t('common.meetingPoint')}
        value={meetingPointId}
        onChange={(id) => change({ meetingPointId: id })}
        options={[all, ...points.map(({ id, name }) => [id, name] as const)]}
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
