import { Button, Fieldset, Heading, Radio } from '@digdir/designsystemet-react';
import {
  ask,
  dateText,
  Failure,
  graphql,
  Loaded,
  Modal,
  type ResultOf,
  useAction,
  useAnswer,
  useRegion,
} from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { askedTime, CONTACT, inOrder, type Named, nameOf, placeName, wayName, WISH } from '../names.ts';
import { useNow } from '../now.ts';
import { t } from '../texts.ts';
import { type Affected, Aftermath, lastNews, Ties } from './aftermath.tsx';
import { Done } from './dialogs.tsx';

const DAY = graphql(
  `
    query ($id: ID!, $date: Date!) {
      trips(filter: { participantId: $id, from: $date, to: $date }) {
        nodes {
          ...Wish
          plannedRole
          inDraft {
            ride {
              id
            }
          }
          home {
            id
          }
          ride {
            departure
            arrival
            participant {
              ...Contact
            }
            assignments {
              participant {
                ...Contact
              }
              pickup {
                time
                place {
                  label
                }
              }
            }
          }
        }
      }
    }
  `,
  [WISH, CONTACT],
);
const CANCEL_DAY = graphql(`
  mutation ($id: ID!, $date: Date!) {
    cancelDay(participantId: $id, date: $date) {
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

type Trip = ResultOf<typeof DAY>['trips']['nodes'][number];

export interface Cancelling {
  readonly person: Named;
  readonly date: string;
  /** The one that is chosen at first. Without it, the whole day is. */
  readonly tripId?: string;
}

/** Lists those whom a cancellation affects, makes it, and then follows what becomes of each. */
export function CancelDialog({ onClose, ...cancelling }: Cancelling & { onClose: () => void }): ReactNode {
  const { person, date } = cancelling;
  const day = useAnswer(DAY, { id: person.id, date }, { isOnce: true });
  return (
    <Modal title={t('cancel.title', { name: nameOf(person), date: dateText(date, 'full') })} onClose={onClose}>
      <Loaded query={day}>{({ nodes }) => <Choose {...cancelling} day={inOrder(nodes)} onClose={onClose} />}</Loaded>
    </Modal>
  );
}

function Choose({ person, date, tripId, day, onClose }: Cancelling & { day: Trip[]; onClose: () => void }): ReactNode {
  const { instant } = useNow();
  const [open] = useState(day.filter(({ ride }) => !ride || ride.arrival > instant));
  // A car that stays at home cannot be driven home.
  const single = open.filter((trip) => !trip.home || (trip.plannedRole ?? trip.role) === 'PASSENGER');
  const [only, setOnly] = useState(single.find(({ id }) => id === tripId));
  const cancel = useAction(async () => {
    const since = await lastNews(date);
    await (only ? ask(CANCEL_TRIP, { id: only.id }) : ask(CANCEL_DAY, { id: person.id, date }));
    return { personId: person.id, date, since };
  });
  const affected = useAffected(person, only ? [only] : open);
  const isOnlyDrafted = affected.length === 0 && open.some(({ ride, inDraft }) => !ride && inDraft?.ride);
  if (open.length === 0) return <p>{t('cancel.nothing')}</p>;
  return (
    <>
      {cancel.isSuccess && <Done>{t('cancel.done')}</Done>}
      {!cancel.isSuccess && open.length > 1 && (
        <Fieldset>
          <Fieldset.Legend>{t('cancel.what')}</Fieldset.Legend>
          {[undefined, ...single].map((trip) => (
            <Radio
              key={trip?.id ?? ''}
              name="what"
              label={trip ? t('cancel.only', { way: wayName(trip), time: askedTime(trip) }) : t('cancel.wholeDay')}
              checked={trip === only}
              onChange={() => setOnly(trip)}
            />
          ))}
        </Fieldset>
      )}
      {isOnlyDrafted ? (
        <p>{t('cancel.inDraft')}</p>
      ) : (
        <Heading level={3} data-size="2xs">
          {t(cancel.isSuccess ? 'cancel.whatBecame' : 'cancel.affects', { count: affected.length })}
        </Heading>
      )}
      {cancel.data ? <Aftermath affected={affected} {...cancel.data} /> : <Ties affected={affected} />}
      <Failure error={cancel.error} />
      <div className="row actions">
        {!cancel.isSuccess && (
          <Button data-color="danger" loading={cancel.isPending} onClick={() => cancel.isPending || cancel.mutate()}>
            {t(only || open.length === 1 ? 'cancel.trip' : 'cancel.day')}
          </Button>
        )}
        <Button variant="secondary" onClick={onClose}>
          {t(cancel.isSuccess ? 'common.finished' : 'cancel.leave')}
        </Button>
      </div>
    </>
  );
}

/** The others in the cars of some trips, each once. */
function useAffected(person: Named, trips: readonly Trip[]): Affected[] {
  const { time } = useRegion();
  const ties = trips.flatMap(({ ride, ...trip }) => {
    if (!ride) return [];
    const way = wayName(trip);
    return [
      { person: ride.participant!, tie: t('cancel.drives', { way, time: time(ride.departure) }) },
      ...ride.assignments.map(({ participant, pickup }) => ({
        person: participant!,
        tie: t('cancel.rides', { way, time: time(pickup.time), place: placeName(pickup.place, 'start', trip) }),
      })),
    ];
  });
  const others = new Map(
    ties.filter((each) => each.person.id !== person.id).map((each) => [each.person.id, each.person]),
  );
  return [...others.values()].map((other) => ({
    person: other,
    ties: ties.filter((each) => each.person.id === other.id).map(({ tie }) => tie),
  }));
}
