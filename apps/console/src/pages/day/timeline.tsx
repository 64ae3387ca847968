import { Alert, Button, Heading } from '@digdir/designsystemet-react';
import { figure, useRegion } from '@samkjor/web';
import { type ReactNode, useEffect, useRef } from 'react';
import { nameOf, placeName } from '../../names.ts';
import { t } from '../../texts.ts';
import { haltsOf } from './day-scene.ts';
import { PersonLink } from './person-link.tsx';
import type { Seat, WholeRide } from './queries.ts';

/** One car's stops. */
export function Timeline({ ride, onClose }: { ride: WholeRide; onClose: () => void }): ReactNode {
  const { time } = useRegion();
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus({ preventScroll: true }), [ride]);
  const boards = ({ participant, accessMinutes }: Seat): string =>
    t('rides.getsIn', { name: nameOf(participant), minutes: Math.ceil(accessMinutes) });
  const steps = [
    { mark: 'A', time: ride.departure, place: ride.origin!, lines: [t('rides.setsOff')] },
    ...haltsOf(ride).map((halt, i) => ({
      ...halt,
      mark: String(i + 1),
      lines: [
        ...halt.boarding.map(boards),
        ...halt.leaving.map((seat) => t('rides.getsOut', { name: nameOf(seat.participant) })),
      ],
    })),
    { mark: 'B', time: ride.arrival, place: ride.destination!, lines: [t('rides.arrives')] },
  ];
  return (
    <>
      <div className="row spread centred">
        <Heading level={2} data-size="xs">
          {nameOf(ride.participant)}
        </Heading>
        <Button ref={back} variant="tertiary" onClick={onClose}>
          {t('rides.allCars')}
        </Button>
      </div>
      {ride.isCancelled ? (
        <Alert data-color="warning">{t('rides.cancelledOnTheWay')}</Alert>
      ) : (
        <p className="quiet">{t('rides.lengthAndSeats', { km: figure(ride.km, 1), seats: ride.freeSeats })}</p>
      )}
      <ol className="timeline" aria-label={t('rides.stops')} tabIndex={0}>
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
      <div className="row people">
        <span className="quiet">{t('rides.wholeDayOf')}</span>
        {[ride, ...ride.assignments].map(({ participant }) => (
          <PersonLink key={participant?.id} person={participant} />
        ))}
      </div>
    </>
  );
}
