import { Tag } from '@digdir/designsystemet-react';
import { ask, graphql, useAnswer } from '@samkjor/web';
import type { ReactNode } from 'react';
import { CONTACT, type Contact, nameOf } from '../names.ts';
import { t } from '../texts.ts';
import { DayOf, useTripsOn } from './day-of.tsx';
import { MESSAGES } from './messages.tsx';
import { isBeingMended } from './outcome.tsx';
import { Reach } from './people.tsx';

const NOTICES = graphql(
  `
    query ($date: Date!) {
      notices(date: $date, first: 100) {
        nodes {
          createdAt
          trip {
            participant {
              ...Contact
            }
          }
        }
      }
    }
  `,
  [CONTACT],
);

const FOLLOW_MS = 1000;

/** When a date last had a notice or a message. The browser's own clock could not be compared with theirs. */
export async function lastNews(date: string): Promise<string> {
  const lists = await Promise.all([ask(NOTICES, { date }), ask(MESSAGES, { filter: { date } })]);
  return lists.map(({ nodes }) => nodes[0]?.createdAt ?? '').sort()[1];
}

/** Somebody who shares a car with whoever cancels. */
export interface Affected {
  readonly person: Contact;
  /** In words: what they were to do in it. */
  readonly ties: readonly string[];
}

/** A cancellation that has been made. */
export interface Cancellation {
  readonly personId: string;
  readonly date: string;
  /** From `lastNews`, asked just before. */
  readonly since: string;
}

function Card({ person, children }: { person: Contact; children: ReactNode }): ReactNode {
  return (
    <li>
      <div className="row spread centred">
        <strong>{nameOf(person)}</strong>
        <Reach person={person} />
      </div>
      {children}
    </li>
  );
}

export function Ties({ affected }: { affected: readonly Affected[] }): ReactNode {
  return (
    <ul className="cards">
      {affected.map(({ person, ties }) => (
        <Card key={person.id} person={person}>
          {ties.map((tie) => (
            <p key={tie}>{tie}</p>
          ))}
        </Card>
      ))}
    </ul>
  );
}

/** Those who shared the car, and then whoever else has had a change since, such as the drivers who take them over. */
export function Aftermath({ affected, ...cancellation }: Cancellation & { affected: readonly Affected[] }): ReactNode {
  const { personId, date, since } = cancellation;
  const notices = useAnswer(NOTICES, { date }, { everyMs: FOLLOW_MS }).data?.nodes ?? [];
  const changed = notices.flatMap(({ createdAt, trip }) => (createdAt > since && trip?.participant) || []).reverse();
  const people = new Map([...affected.map(({ person }) => person), ...changed].map((person) => [person.id, person]));
  people.delete(personId);
  return (
    <ul className="cards" aria-live="polite">
      {[...people.values()].map((person) => (
        <Person key={person.id} person={person} {...cancellation} />
      ))}
    </ul>
  );
}

function Person({ person, date, since }: Cancellation & { person: Contact }): ReactNode {
  const trips = useTripsOn(person.id, date, FOLLOW_MS);
  const messages = useAnswer(MESSAGES, { filter: { participantId: person.id, date } }, { everyMs: FOLLOW_MS }).data
    ?.nodes;
  const states = messages
    ?.filter(({ createdAt }) => createdAt > since)
    .map(({ state, fault }) => (fault ? 'FAILED' : state));
  const told = states?.includes('SENT') ? 'told' : states?.includes('PENDING') ? 'beingTold' : 'notTold';
  return (
    <Card person={person}>
      <DayOf trips={trips} />
      {trips && messages && !trips.some(isBeingMended) && (
        <p>
          <Tag data-color={({ told: 'success', beingTold: 'neutral', notTold: 'warning' } as const)[told]}>
            {t(`cancel.${told}`)}
          </Tag>
        </p>
      )}
    </Card>
  );
}
