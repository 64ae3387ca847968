import { Button, Tag, ToggleGroup } from '@digdir/designsystemet-react';
import { Empty, Loaded, useRegion } from '@samkjor/web';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useAddress } from '../../address.ts';
import { nameOf } from '../../names.ts';
import { Filter } from '../../parts/fields.tsx';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';
import { DayMap } from './day-map.tsx';
import { type Cars, useCar, useCars } from './queries.ts';
import { Timeline } from './timeline.tsx';

/** The API's limits allow no longer list. Beyond it there are the search and the printed day. */
const SHOWN = { first: 40, most: 640 };

export function CarsView(): ReactNode {
  const { plan } = useDay();
  const [address, change] = useAddress();
  const panel = useRef<HTMLElement>(null);
  const [count, setCount] = useState(SHOWN.first);
  const [left, setLeft] = useState<{ car?: string }>();
  const car = useCar(plan.id, address.car);
  const isOpen = address.car !== undefined && car.data !== null;
  const isTripHome = (isOpen ? car.data?.trip?.isTripHome : undefined) ?? address.way === 'home';
  const cars = useCars(plan.id, { isTripHome, search: address.q?.trim() }, count);
  const showAll = (way = isTripHome ? 'home' : 'out'): void =>
    change({ car: undefined, way: way === 'home' ? way : undefined });
  useEffect(() => {
    const [own, field] = [`[data-car="${left?.car}"]`, 'input'].map((query) =>
      panel.current!.querySelector<HTMLElement>(query),
    );
    if (left) (own ?? field)?.focus();
  }, [left]);
  return (
    <>
      {plan.homeward.totalCount > 0 && (
        <div className="row">
          <ToggleGroup data-toggle-group={t('rides.way')} value={isTripHome ? 'home' : 'out'} onChange={showAll}>
            <ToggleGroup.Item value="out">{t('way.out')}</ToggleGroup.Item>
            <ToggleGroup.Item value="home">{t('way.home')}</ToggleGroup.Item>
          </ToggleGroup>
        </div>
      )}
      <div className="beside">
        <section className="panel" aria-label={t('rides.cars')} ref={panel}>
          {isOpen ? (
            <Loaded query={car}>
              {(ride) => <Timeline ride={ride!} onClose={() => (showAll(), setLeft({ car: address.car }))} />}
            </Loaded>
          ) : (
            <>
              <Filter type="search" label={t('rides.findCar')} value={address.q} onChange={(q) => change({ q })} />
              <Loaded query={cars}>
                {(list) => <List cars={list} onMore={count < SHOWN.most ? () => setCount(2 * count) : undefined} />}
              </Loaded>
            </>
          )}
        </section>
        <DayMap
          planId={plan.id}
          isTripHome={isTripHome}
          chosen={isOpen ? car.data : undefined}
          isHeldBack={cars.isPending}
          onPick={(picked) => (picked ? change({ car: picked }) : showAll())}
        />
      </div>
    </>
  );
}

function List({ cars: { nodes, totalCount }, onMore }: { cars: Cars; onMore?: () => void }): ReactNode {
  const { time } = useRegion();
  const [, change] = useAddress();
  if (nodes.length === 0) return <Empty>{t('rides.noCars')}</Empty>;
  return (
    <ul className="choices">
      {nodes.map((ride) => (
        <li key={ride.trip!.id}>
          <button type="button" data-car={ride.trip!.id} onClick={() => change({ car: ride.trip!.id })}>
            <strong>
              {nameOf(ride.participant)} {ride.isKept && <Tag data-color="info">{t('keep.kept')}</Tag>}
            </strong>
            <span>{ride.isCancelled ? t('rides.cancelled') : `${time(ride.departure)}–${time(ride.arrival)}`}</span>
            <small>
              {ride.assignments.map((seat) => nameOf(seat.participant)).join(', ') || t('rides.drivesAlone')}
            </small>
          </button>
        </li>
      ))}
      {nodes.length < totalCount && (
        <li>
          {onMore ? (
            <Button variant="tertiary" onClick={onMore}>
              {t('rides.showMore', { count: totalCount - nodes.length })}
            </Button>
          ) : (
            <span className="quiet">{t('points.searchToFindOthers')}</span>
          )}
        </li>
      )}
    </ul>
  );
}
