import { ask, graphql, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import type { Trip } from '../../data/trips.ts';
import { announce } from '../../parts/notices.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';
import { dayName, nearDayOf, weekdayOf } from '../../words.ts';

const CANCEL_DAY = graphql(`
  mutation ($date: Date!) {
    cancelDay(date: $date) {
      id
    }
  }
`);
const CANCEL_TRIP = graphql(`
  mutation ($id: ID!) {
    cancelTrip(id: $id) {
      id
    }
  }
`);
const RESTORE_DAY = graphql(`
  mutation ($date: Date!, $tripIds: [ID!]) {
    restoreDay(date: $date, tripIds: $tripIds) {
      id
    }
  }
`);

/** Undoing brings back what this tap cancelled, and not what was cancelled before. */
function tellOfCancelling(text: string, date: string, trips: readonly { id: string }[]): void {
  const tripIds = trips.map(({ id }) => id);
  announce({ text, undo: { label: t('common.undo'), act: () => ask(RESTORE_DAY, { date, tripIds }) } });
}

export function CancelDay({ date }: { date: string }): ReactNode {
  const { today } = useRegion();
  const near = nearDayOf(date, today);
  const cancel = async (): Promise<void> => {
    const trips = await ask(CANCEL_DAY, { date });
    if (trips.length === 0) throw new Error(t('mail.nothingLeft'));
    tellOfCancelling(t('cancel.dayDone', { day: dayName(date, today) }), date, trips);
  };
  return (
    <Tap isDanger data-size="sm" act={cancel}>
      {near ? t(`cancel.${near}`) : t('cancel.day', { weekday: weekdayOf(date) })}
    </Tap>
  );
}

export function CancelTrip({ trip: { id, date, home } }: { trip: Trip }): ReactNode {
  const cancel = async (): Promise<void> => {
    await ask(CANCEL_TRIP, { id });
    tellOfCancelling(t('cancel.tripDone'), date, home?.isCancelled === false ? [{ id }, home] : [{ id }]);
  };
  return (
    <Tap variant="tertiary" isDanger act={cancel}>
      {t('cancel.trip')}
    </Tap>
  );
}

export function RestoreDay({ date }: { date: string }): ReactNode {
  return <Tap act={() => ask(RESTORE_DAY, { date })}>{t('cancel.restore')}</Tap>;
}
