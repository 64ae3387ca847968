import { Heading } from '@digdir/designsystemet-react';
import { Loaded, Modal, useRegion, useSettled } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { nameOf, wayName } from '../../names.ts';
import { Opener } from '../../parts/dialogs.tsx';
import { Lookup } from '../../parts/lookup.tsx';
import { t } from '../../texts.ts';
import { DayContext, useDay } from './day-context.ts';
import { OfferLine, type Seeker, useOffers } from './offers.tsx';
import { type Cars, useCars } from './queries.ts';

const CARS_SUGGESTED = 8;

export function SeatButton({ label, ...seeker }: Seeker & { label: string }): ReactNode {
  const day = useDay();
  return (
    <Opener variant="tertiary" label={label} about={nameOf(seeker.person)}>
      {(close) => (
        <DayContext.Provider value={{ ...day, onRevised: (...done) => (close(), day.onRevised(...done)) }}>
          <Modal title={t('seat.title', { name: nameOf(seeker.person), way: wayName(seeker.trip) })} onClose={close}>
            <Offers {...seeker} none={t('seat.noneNear')} />
            <GivenCar {...seeker} />
          </Modal>
        </DayContext.Provider>
      )}
    </Opener>
  );
}

function Offers({ rideId, none, ...seeker }: Seeker & { rideId?: string; none: string }): ReactNode {
  return (
    <Loaded query={useOffers(seeker.trip.id, rideId)}>
      {(offers) =>
        offers.length === 0 ? (
          <p role="status">{none}</p>
        ) : (
          offers.map((offer, i) => <OfferLine key={i} {...seeker} offer={offer} isFirst={i === 0} />)
        )
      }
    </Loaded>
  );
}

/** For somebody who asks to ride with a certain driver. */
function GivenCar(seeker: Seeker): ReactNode {
  const { time } = useRegion();
  const [typed, setTyped] = useState('');
  const [car, setCar] = useState<Cars['nodes'][number]>();
  const search = useSettled(typed.trim());
  const cars = useCars(useDay().plan.id, { isTripHome: seeker.trip.isTripHome, search }, CARS_SUGGESTED);
  const found =
    !typed.trim() || car ? [] : search === typed.trim() && !cars.isPlaceholderData ? cars.data?.nodes : undefined;
  const isOwn = car && [car, ...car.assignments].some(({ participant }) => participant?.id === seeker.person.id);
  return (
    <>
      <Heading level={3} data-size="2xs">
        {t('seat.givenCar')}
      </Heading>
      <Lookup
        label={t('history.driver')}
        placeholder={t('seat.driverName')}
        value={car ? nameOf(car.participant) : typed}
        onType={(text) => (setTyped(text), setCar(undefined))}
        remark={!car && typed.trim() !== '' && found?.length === 0 && t('rides.noCars')}
        suggestions={found?.map((each) => ({
          text: nameOf(each.participant),
          note: t('seat.carNote', { time: time(each.departure), seats: each.freeSeats }),
          choose: () => setCar(each),
        }))}
      />
      {car && (isOwn || car.freeSeats === 0) && <p role="status">{t(isOwn ? 'seat.ownCar' : 'seat.full')}</p>}
      {car && !isOwn && car.freeSeats > 0 && <Offers {...seeker} rideId={car.id} none={t('seat.notAllowed')} />}
    </>
  );
}
