import { Tag } from '@digdir/designsystemet-react';
import { graphql, useAnswer } from '@samkjor/web';
import { type ReactNode, useRef } from 'react';
import { type Contact, inOrder, nameOf, wayName } from '../names.ts';
import { t } from '../texts.ts';
import { MESSAGES } from './messages.tsx';
import { isBeingMended, PLANNED_TRIP, TripOutcome } from './outcome.tsx';
import { Reach } from './people.tsx';

const TRIPS = graphql(
  `
    query ($id: ID!, $date: Date!) {
      trips(filter: { participantId: $id, from: $date, to: $date }) {
        nodes {
          ...PlannedTrip
        }
      }
    }
  `,
  [PLANNED_TRIP],
);

const FOLLOW_MS = 1000;

/** Somebody who shares a car with whoever cancels. */
export interface Affected {
  readonly person: Contact;
  /** In words: what they were to do in it. */
  readonly ties: readonly string[];
}

interface Props {
  readonly date: string;
  /** Whether the cancellation has been made. */
  readonly isDone: boolean;
}

export function Aftermath({ affected, ...props }: Props & { affected: readonly Affected[] }): ReactNode {
  return (
    <ul className="cards" aria-live="polite">
      {affected.map((each) => (
        <Person key={each.person.id} {...each} {...props} />
      ))}
    </ul>
  );
}

function Person({ person, ties, date, isDone }: Affected & Props): ReactNode {
  const everyMs = isDone ? FOLLOW_MS : undefined;
  const trips = useAnswer(TRIPS, { id: person.id, date }, { everyMs }).data?.nodes;
  const messages = useAnswer(MESSAGES, { filter: { participantId: person.id, date } }, { everyMs }).data?.nodes;
  const earlier = useRef<Set<string>>(undefined);
  if (messages) earlier.current ??= new Set(messages.map(({ id }) => id));
  const states = messages
    ?.filter(({ id }) => !earlier.current!.has(id))
    .map(({ state, fault }) => (fault ? 'FAILED' : state));
  const told = states?.includes('SENT') ? 'told' : states?.includes('PENDING') ? 'beingTold' : 'notTold';
  return (
    <li>
      <div className="row spread centred">
        <strong>{nameOf(person)}</strong>
        <Reach person={person} />
      </div>
      {!isDone && ties.map((tie) => <p key={tie}>{tie}</p>)}
      {isDone &&
        inOrder(trips ?? []).map((trip) => (
          <p key={trip.id}>
            {wayName(trip)}: <TripOutcome trip={trip} />
          </p>
        ))}
      {isDone && trips && !trips.some(isBeingMended) && (
        <p>
          <Tag data-color={({ told: 'success', beingTold: 'neutral', notTold: 'warning' } as const)[told]}>
            {t(`cancel.${told}`)}
          </Tag>
        </p>
      )}
    </li>
  );
}
