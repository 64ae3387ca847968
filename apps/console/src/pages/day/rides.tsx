import { Button } from '@digdir/designsystemet-react';
import { Empty, figure, Loaded, t, useRegion } from '@samkjor/web';
import { type ReactNode, useMemo, useState } from 'react';
import { useAddress } from '../../address.ts';
import { type Named, nameOf } from '../../names.ts';
import { ConsoleMap } from '../../parts/console-map.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { RowsTable } from '../../parts/tables.tsx';
import { pinsOf, shapesOf } from './day-scene.ts';
import { pathOf, type Ride, type Unserved, useRides, useWholeRide } from './queries.ts';
import { Timeline } from './timeline.tsx';

const LEGEND = {
  ride: t('common.ride'),
  point: t('common.meetingPoint'),
  walk: t('rides.wayToIt'),
  unserved: t('rides.noRide'),
};
const STEP = 40;

export function Rides({ planId }: { planId: string }): ReactNode {
  return <Loaded query={useRides(planId)}>{(day) => <Day {...day} planId={planId} />}</Loaded>;
}

function Day({ rides, unserved, planId }: { rides: Ride[]; unserved: Unserved[]; planId: string }): ReactNode {
  const [address, change] = useAddress();
  const points = useMeetingPoints().data;
  const chosenId = rides.find(({ id }) => id === address.ride)?.id;
  const whole = useWholeRide(chosenId);
  const chosen = whole.data;
  const shapes = useMemo(() => shapesOf(rides, unserved, points ?? [], chosen), [rides, unserved, points, chosen]);
  const pins = useMemo(() => pinsOf(chosen), [chosen]);
  const focus = useMemo(
    () => ({ key: chosen?.id ?? planId, positions: (chosen ? [chosen] : rides).flatMap(pathOf) }),
    [chosen, rides, planId],
  );
  const sought = address.q?.trim().toLowerCase();
  const isSought = (person: Named | null): boolean =>
    !sought || [person?.name, person?.subject].some((text) => text?.toLowerCase().includes(sought));
  const matching = rides.filter(
    (ride) => isSought(ride.participant) || ride.assignments.some((seat) => isSought(seat.participant)),
  );

  return (
    <>
      <div className="beside">
        <ConsoleMap
          label={t('rides.mapOfRides')}
          shapes={shapes}
          pins={pins}
          focus={focus}
          legend={LEGEND}
          onPick={(id) => change({ ride: id })}
        />
        <section className="panel" aria-label={t('rides.cars')}>
          {chosenId ? (
            <Loaded query={whole}>
              {(ride) => <Timeline ride={ride} onClose={() => change({ ride: undefined })} />}
            </Loaded>
          ) : (
            <>
              <Filter type="search" label={t('rides.findPerson')} value={address.q} onChange={(q) => change({ q })} />
              <Cars rides={matching} onChoose={({ id }) => change({ ride: id })} />
            </>
          )}
        </section>
      </div>
      <UnservedPanel rows={unserved.filter((row) => isSought(row.participant))} isSearching={Boolean(address.q)} />
    </>
  );
}

function Cars({ rides, onChoose }: { rides: Ride[]; onChoose: (ride: Ride) => void }): ReactNode {
  const { time } = useRegion();
  const [shown, setShown] = useState(STEP);
  if (rides.length === 0) return <Empty>{t('rides.noCars')}</Empty>;
  return (
    <ul className="choices">
      {rides.slice(0, shown).map((ride) => (
        <li key={ride.id}>
          <button type="button" onClick={() => onChoose(ride)}>
            <strong>{nameOf(ride.participant)}</strong>
            <span>{ride.isCancelled ? t('rides.cancelled') : `${time(ride.departure)}–${time(ride.arrival)}`}</span>
            <small>
              {ride.assignments.map((seat) => nameOf(seat.participant)).join(', ') || t('rides.drivesAlone')}
            </small>
          </button>
        </li>
      ))}
      {shown < rides.length && (
        <li>
          <Button variant="tertiary" onClick={() => setShown(2 * shown)}>
            {t('rides.showMore', { count: rides.length - shown })}
          </Button>
        </li>
      )}
    </ul>
  );
}

function UnservedPanel({ rows, isSearching }: { rows: Unserved[]; isSearching: boolean }): ReactNode {
  const title = t('rides.withoutRide');
  return (
    <Panel title={`${title} (${figure(rows.length)})`}>
      <RowsTable
        label={title}
        rows={rows}
        empty={isSearching ? t('rides.nobodyOfThatName') : t('rides.everybodyHasRide')}
        columns={[
          [t('common.name'), (row) => nameOf(row.participant)],
          [t('common.zone'), (row) => row.zone],
          [t('rides.latestArrival'), (row) => row.trip?.latestArrival],
          [t('common.reason'), (row) => t(`reason.${row.reason}`)],
        ]}
      />
    </Panel>
  );
}
