import { Button, Heading } from '@digdir/designsystemet-react';
import { Loaded, useRegion } from '@samkjor/web';
import { type ReactNode, useEffect, useRef } from 'react';
import { type Named, nameOf, placeName } from '../../names.ts';
import { t } from '../../texts.ts';
import { type DayPlan, type Ride, type Unserved, useWholeRide, type Way, wayOf, type WholeRide } from './queries.ts';

/** What a plan has for one person. */
export interface PersonsDay extends DayPlan {
  readonly person: Named;
}

export function dayOfPerson({ rides, unserved }: DayPlan, id: string | undefined): PersonsDay | undefined {
  const peopleIn = (ride: Ride): (Named | null)[] => [ride, ...ride.assignments].map((row) => row.participant);
  const isSought = (person: Named | null): boolean => person?.id === id;
  const own = {
    rides: rides.filter((ride) => peopleIn(ride).some(isSought)),
    unserved: unserved.filter((row) => isSought(row.participant)),
  };
  const person = id && [...own.rides.flatMap(peopleIn), ...own.unserved.map((row) => row.participant)].find(isSought);
  return person ? { ...own, person } : undefined;
}

interface Props {
  readonly day: PersonsDay;
  readonly onChoose: (ride: Ride) => void;
  readonly onClose: () => void;
}

export function PersonDay({ day: { person, rides, unserved }, onChoose, onClose }: Props): ReactNode {
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    back.current?.focus({ preventScroll: true });
    back.current?.closest('section')?.scrollIntoView({ block: 'nearest' });
  }, [person.id]);
  const ownWay = (ride: Ride): Way =>
    wayOf(ride.assignments.find((seat) => seat.participant?.id === person.id) ?? ride);
  const tripsOn = (way: Way): ReactNode[] => [
    ...rides
      .filter((ride) => ownWay(ride) === way)
      .map((ride) => <RideOfDay key={ride.id} ride={ride} way={way} person={person} onChoose={onChoose} />),
    ...unserved.filter((row) => wayOf(row) === way).map((row) => <NoRide key={row.id} row={row} />),
  ];
  return (
    <>
      <div className="row spread centred">
        <Heading level={2} data-size="xs">
          {t('rides.dayOf', { name: nameOf(person) })}
        </Heading>
        <Button ref={back} variant="tertiary" onClick={onClose}>
          {t('rides.allCars')}
        </Button>
      </div>
      <ul className="choices" aria-label={t('rides.trips')}>
        {tripsOn('out')}
        {tripsOn('home')}
      </ul>
    </>
  );
}

function RideOfDay({
  ride,
  way,
  person,
  onChoose,
}: Pick<Props, 'onChoose'> & { ride: Ride; way: Way; person: Named }): ReactNode {
  const { time } = useRegion();
  const linesOf = ({ assignments, participant, departure, arrival, origin, destination }: WholeRide): string[] => {
    const seat = assignments.find((each) => each.participant?.id === person.id);
    const [from, to] = seat
      ? [seat.pickup, seat.dropoff]
      : [
          { time: departure, place: origin! },
          { time: arrival, place: destination! },
        ];
    const company = assignments.map((each) => nameOf(each.participant)).join(', ');
    const driving = company ? t('rides.drivesWith', { names: company }) : t('rides.drivesAlone');
    return [
      seat ? t('rides.ridesWith', { name: nameOf(participant) }) : driving,
      ...[from, to].map((stop) => `${time(stop.time)} ${placeName(stop.place)}`),
    ];
  };
  return (
    <li>
      <Loaded query={useWholeRide(ride.id)}>
        {(whole) => (
          <button type="button" onClick={() => onChoose(ride)}>
            <strong>{t(`way.${way}`)}</strong>
            <span>{whole.isCancelled && t('rides.cancelled')}</span>
            <small className="lines">{linesOf(whole).join('\n')}</small>
          </button>
        )}
      </Loaded>
    </li>
  );
}

function NoRide({ row }: { row: Unserved }): ReactNode {
  return (
    <li>
      <div>
        <strong>{t(`way.${wayOf(row)}`)}</strong>
        <span>{row.stranded ? t('rides.stranded') : t('rides.noRide')}</span>
        <small>{t(`reason.${row.reason}`)}</small>
      </div>
    </li>
  );
}
