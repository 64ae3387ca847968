import { Button, Heading } from '@digdir/designsystemet-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { figure, say } from '../../language.ts';
import { MapView } from '../../map/map-view.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useMeetingPoints } from '../../parts/meeting-points.ts';
import { Empty, Loaded } from '../../parts/states.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { useAddress, useRegion } from '../../region.ts';
import { type Named, nameOf, placeName, word } from '../../words.ts';
import { haltsOf, pinsOf, shapesOf } from './day-scene.ts';
import { type Ride, type Seat, type Unserved, useRides, useWholeRide, type WholeRide } from './queries.ts';

const LEGEND = {
  ride: say('Ride', 'Skyss'),
  point: say('Meeting point', 'Møtested'),
  walk: say('Way to it', 'Vei dit'),
  unserved: say('No ride', 'Uten skyss'),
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
    () => ({ key: chosen?.id ?? planId, positions: chosen?.path ?? rides.flatMap((ride) => ride.path) }),
    [chosen, rides, planId],
  );
  const isSought = (person: Named): boolean =>
    [person.name, person.subject].some((text) => text?.toLowerCase().includes(address.q?.trim().toLowerCase() ?? '')) ||
    !address.q;
  const matching = rides.filter(
    (ride) => isSought(ride.participant) || ride.assignments.some((seat) => isSought(seat.participant)),
  );
  const left = unserved.filter((row) => isSought(row.participant));
  const title = say('Without a ride', 'Uten skyss');
  return (
    <>
      <div className="beside">
        <MapView
          label={say('Map of the rides', 'Kart over skyssen')}
          shapes={shapes}
          pins={pins}
          focus={focus}
          legend={LEGEND}
          onPick={(id) => change({ ride: id })}
        />
        <section className="panel" aria-label={say('Cars', 'Biler')}>
          {chosenId ? (
            <Loaded query={whole}>
              {(ride) => <Timeline ride={ride} onClose={() => change({ ride: undefined })} />}
            </Loaded>
          ) : (
            <>
              <Filter
                type="search"
                label={say('Find a person', 'Finn en person')}
                value={address.q}
                onChange={(q) => change({ q })}
              />
              <Cars rides={matching} onChoose={({ id }) => change({ ride: id })} />
            </>
          )}
        </section>
      </div>
      <Panel title={`${title} (${figure(left.length)})`}>
        <RowsTable
          label={title}
          rows={left}
          empty={
            address.q
              ? say('Nobody of that name.', 'Ingen med det navnet.')
              : say('Everybody has a ride.', 'Alle har skyss.')
          }
          columns={[
            [say('Name', 'Navn'), (row) => nameOf(row.participant)],
            [say('Zone', 'Sone'), (row) => row.zone],
            [say('Latest arrival', 'Seneste ankomst'), (row) => row.trip.latestArrival],
            [say('Reason', 'Årsak'), (row) => word(row.reason)],
          ]}
        />
      </Panel>
    </>
  );
}

function Cars({ rides, onChoose }: { rides: Ride[]; onChoose: (ride: Ride) => void }): ReactNode {
  const { time } = useRegion();
  const [shown, setShown] = useState(STEP);
  if (rides.length === 0) return <Empty>{say('No cars.', 'Ingen biler.')}</Empty>;
  return (
    <ul className="choices">
      {rides.slice(0, shown).map((ride) => (
        <li key={ride.id}>
          <button type="button" onClick={() => onChoose(ride)}>
            <strong>{nameOf(ride.participant)}</strong>
            <span>{`${time(ride.departure)}–${time(ride.arrival)}`}</span>
            <small>
              {ride.assignments.map((seat) => nameOf(seat.participant)).join(', ') ||
                say('Drives alone', 'Kjører alene')}
            </small>
          </button>
        </li>
      ))}
      {shown < rides.length && (
        <li>
          <Button
            variant="tertiary"
            onClick={() => setShown(2 * shown)}
          >{`${say('Show more', 'Vis flere')} (${figure(rides.length - shown)})`}</Button>
        </li>
      )}
    </ul>
  );
}

function Timeline({ ride, onClose }: { ride: WholeRide; onClose: () => void }): ReactNode {
  const { time } = useRegion();
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus({ preventScroll: true }), [ride]);
  const access = ({ accessMinutes }: Seat): string =>
    accessMinutes > 0 ? ` (${figure(Math.ceil(accessMinutes))} ${say('min away', 'min unna')})` : '';
  const steps = [
    { mark: 'A', time: ride.departure, place: ride.origin, lines: [say('Sets off', 'Kjører')] },
    ...haltsOf(ride).map((halt, i) => ({
      ...halt,
      mark: String(i + 1),
      lines: [
        ...halt.boarding.map((seat) => `${say('In', 'På')}: ${nameOf(seat.participant)}${access(seat)}`),
        ...halt.leaving.map((seat) => `${say('Out', 'Av')}: ${nameOf(seat.participant)}`),
      ],
    })),
    { mark: 'B', time: ride.arrival, place: ride.destination, lines: [say('Arrives', 'Er fremme')] },
  ];
  return (
    <>
      <div className="row spread centred">
        <Heading level={2} data-size="xs">
          {nameOf(ride.participant)}
        </Heading>
        <Button ref={back} variant="tertiary" onClick={onClose}>
          {say('All cars', 'Alle biler')}
        </Button>
      </div>
      <p className="quiet">{`${figure(ride.km, 1)} km. ${say('Free seats', 'Ledige seter')}: ${ride.freeSeats}.`}</p>
      <ol className="timeline" aria-label={say('Stops', 'Stopp')} tabIndex={0}>
        {steps.map((step) => (
          <li key={step.mark}>
            <span className="pin">{step.mark}</span>
            <div>
              <strong>{`${time(step.time)} ${placeName(step.place)}`}</strong>
              <small className="lines">{step.lines.join('\n')}</small>
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}
