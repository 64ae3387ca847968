import { Alert, Button, Checkbox, Heading } from '@digdir/designsystemet-react';
import { Failure, figure, graphql, useChange, useRegion } from '@samkjor/web';
import { type ReactNode, useEffect, useRef } from 'react';
import { nameOf } from '../../names.ts';
import { AnnounceButton } from '../../parts/announce.tsx';
import { PersonLink, Reach } from '../../parts/people.tsx';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';
import { stepsOf } from './halts.ts';
import type { WholeRide } from './queries.ts';
import { SeatButton } from './seat-dialog.tsx';

const KEEP = graphql(`
  mutation ($id: ID!, $kept: Boolean) {
    keepRide(id: $id, kept: $kept) {
      id
    }
  }
`);

/** One car: its stops, its people, and what can be done with it. */
export function Timeline({ ride, onClose }: { ride: WholeRide; onClose: () => void }): ReactNode {
  const { time } = useRegion();
  const { isOpen } = useDay();
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus({ preventScroll: true }), [ride.trip?.id]);
  const name = nameOf(ride.participant);
  return (
    <>
      <div className="row spread centred">
        <Heading level={2} data-size="xs">
          {name}
        </Heading>
        <Button ref={back} variant="tertiary" onClick={onClose}>
          {t('rides.allCars')}
        </Button>
      </div>
      <div className="stack inner">
        {ride.isCancelled ? (
          <Alert data-color="warning">{t('rides.cancelledOnTheWay')}</Alert>
        ) : (
          <p className="quiet">{t('rides.lengthAndSeats', { km: figure(ride.km, 1), seats: ride.freeSeats })}</p>
        )}
        {isOpen && <Keep ride={ride} />}
        <ol className="timeline" aria-label={t('rides.stops')}>
          {stepsOf(ride).map((step) => (
            <li key={step.mark}>
              <span className="pin">{step.mark}</span>
              <div>
                <strong>{`${time(step.time)} ${step.place}`}</strong>
                <small className="lines">{step.lines.join('\n')}</small>
              </div>
            </li>
          ))}
        </ol>
        <ul className="people" aria-label={t('rides.inTheCar')}>
          {[ride, ...ride.assignments].map((row) => (
            <li key={row.trip?.id}>
              <PersonLink person={row.participant} />
              <Reach person={row.participant} />
              {isOpen && row !== ride && (
                <SeatButton label={t('seat.move')} person={row.participant!} trip={row.trip!} />
              )}
            </li>
          ))}
        </ul>
        <div className="row">
          <AnnounceButton label={t('announce.toCar')} groups={[[t('announce.allIn', { name }), { rideId: ride.id }]]} />
        </div>
      </div>
    </>
  );
}

function Keep({ ride: { id, isKept } }: { ride: WholeRide }): ReactNode {
  const keep = useChange(KEEP);
  return (
    <>
      <Checkbox
        label={t('keep.label')}
        checked={keep.isPending ? !!keep.variables.kept : isKept}
        onChange={(event) => keep.mutate({ id, kept: event.target.checked })}
      />
      <Failure error={keep.error} />
    </>
  );
}
