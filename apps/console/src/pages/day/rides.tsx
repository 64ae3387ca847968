import { Button, ToggleGroup } from '@digdir/designsystemet-react';
import { Empty, figure, Loaded, useRegion } from '@samkjor/web';
import { type ReactNode, useMemo, useState } from 'react';
import { useAddress } from '../../address.ts';
import { askedTime, type Named, nameOf } from '../../names.ts';
import { ConsoleMap } from '../../parts/console-map.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { pinsOf, shapesOf } from './day-scene.ts';
import { dayOfPerson, PersonDay } from './person-day.tsx';
import { PersonLink } from './person-link.tsx';
import { type DayPlan, pathOf, type Ride, type Unserved, useRides, useWholeRide, type Way, wayOf } from './queries.ts';
import { Timeline } from './timeline.tsx';

const LEGEND = {
  ride: t('common.ride'),
  point: t('common.meetingPoint'),
  walk: t('rides.wayToIt'),
  unserved: t('rides.noRide'),
};
const STEP = 40;
const WAYS = ['out', 'home'] as const;

export function Rides({ planId }: { planId: string }): ReactNode {
  return <Loaded query={useRides(planId)}>{(day) => <Day day={day} planId={planId} />}</Loaded>;
}

function Day({ day, planId }: { day: DayPlan; planId: string }): ReactNode {
  const [address, change] = useAddress();
  const points = useMeetingPoints().data;
  const ride = day.rides.find(({ id }) => id === address.ride);
  const whole = useWholeRide(ride?.id);
  const own = useMemo(() => dayOfPerson(day, address.person), [day, address.person]);
  const ways = useMemo(
    () => WAYS.filter((each) => [...day.rides, ...day.unserved].some((row) => wayOf(row) === each)),
    [day],
  );
  const way = ride ? wayOf(ride) : (ways.find((each) => each === address.way) ?? ways[0] ?? 'out');
  const shown = useMemo(() => onWay(day, way), [day, way]);
  const chosen = useMemo(() => (ride ? [ride] : (own?.rides ?? [])), [ride, own]);
  const shapes = useMemo(() => shapesOf(shown, way, points ?? [], chosen), [shown, way, points, chosen]);
  const pins = useMemo(() => pinsOf(whole.data), [whole.data]);
  const focus = useMemo(
    () => ({
      key: chosen.map(({ id }) => id).join() || planId,
      positions: (chosen.length > 0 ? chosen : day.rides).flatMap(pathOf),
    }),
    [chosen, day, planId],
  );
  const found = useMemo(() => ofName(shown, address.q), [shown, address.q]);
  const choose = ({ id }: { id: string }): void => change({ ride: id, person: undefined });
  const showAll = (to: string = way): void =>
    change({ ride: undefined, person: undefined, way: to === 'home' ? to : undefined });

  return (
    <>
      {ways.length > 1 && (
        <div className="row">
          <ToggleGroup data-toggle-group={t('rides.way')} value={way} onChange={showAll}>
            <ToggleGroup.Item value="out">{t('way.out')}</ToggleGroup.Item>
            <ToggleGroup.Item value="home">{t('way.home')}</ToggleGroup.Item>
          </ToggleGroup>
        </div>
      )}
      <div className="beside">
        <ConsoleMap
          label={t('rides.mapOfRides')}
          shapes={shapes}
          pins={pins}
          focus={focus}
          legend={LEGEND}
          onPick={(id) => change({ ride: id, person: undefined })}
        />
        <section className="panel" aria-label={t('rides.cars')}>
          {ride && <Loaded query={whole}>{(loaded) => <Timeline ride={loaded} onClose={() => showAll()} />}</Loaded>}
          {!ride && own && <PersonDay day={own} onChoose={choose} onClose={() => showAll()} />}
          {!ride && !own && (
            <>
              <Filter type="search" label={t('rides.findPerson')} value={address.q} onChange={(q) => change({ q })} />
              <Cars rides={found.rides} onChoose={choose} />
            </>
          )}
        </section>
      </div>
      <UnservedPanel rows={found.unserved} isSearching={Boolean(address.q)} />
    </>
  );
}

function onWay({ rides, unserved }: DayPlan, way: Way): DayPlan {
  return { rides: rides.filter((ride) => wayOf(ride) === way), unserved: unserved.filter((row) => wayOf(row) === way) };
}

function ofName({ rides, unserved }: DayPlan, text: string | undefined): DayPlan {
  const sought = text?.trim().toLowerCase();
  const isSought = ({ participant }: { participant: Named | null }): boolean =>
    !sought || [participant?.name, participant?.subject].some((name) => name?.toLowerCase().includes(sought));
  return {
    rides: rides.filter((ride) => [ride, ...ride.assignments].some(isSought)),
    unserved: unserved.filter(isSought),
  };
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
          [t('common.name'), (row) => <PersonLink person={row.participant} />],
          [t('common.zone'), (row) => row.zone],
          [t('rides.when'), ({ trip }) => trip && askedTime(trip)],
          [t('common.reason'), (row) => t(`reason.${row.reason}`)],
        ]}
      />
    </Panel>
  );
}
