import { ask, Empty, graphql, Loaded, saveFile, useAnswer, useRegion } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useParams } from 'wouter';
import { nameOf } from '../../names.ts';
import { Confirm, Saver } from '../../parts/dialogs.tsx';
import { useEmployers } from '../../parts/employers.ts';
import { Page, Panel } from '../../parts/layout.tsx';
import { Reach } from '../../parts/people.tsx';
import { t } from '../../texts.ts';
import { ComingDays } from './coming-days.tsx';
import { Commutes } from './commutes.tsx';
import { ChangeDetails } from './details.tsx';
import { PastRides, SentMessages } from './past.tsx';
import { OWN_TRIPS, type OwnTrip, PERSON, type Person } from './queries.ts';
import { useUsualPlaces } from './usual-places.ts';

const DATA = graphql(`
  query ($id: ID!) {
    personalData(participantId: $id)
  }
`);
const SIGN_OUT = graphql(`
  mutation ($id: ID!) {
    signOut(participantId: $id, everywhere: true)
  }
`);
const ERASE = graphql(`
  mutation ($id: ID!) {
    eraseParticipant(id: $id)
  }
`);

const FOLLOW_MS = 2000;

/** All that an officer needs with this person on the phone. */
export function PersonPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const filter = { participantId: id, from: useRegion().today, includeCancelled: true };
  const trips = useAnswer(OWN_TRIPS, { filter, count: 200 }, { everyMs: FOLLOW_MS });
  return (
    <Loaded query={useAnswer(PERSON, { id })}>
      {(person) =>
        person && !person.isErased ? (
          <Page title={nameOf(person)} actions={<ChangeDetails person={person} />}>
            <Facts person={person} />
            <Loaded query={trips}>{({ nodes }) => <Travel person={person} trips={nodes} />}</Loaded>
            <SentMessages person={person} />
            <PastRides person={person} />
            <TheirData person={person} />
          </Page>
        ) : (
          <Page title={t(person ? 'common.erased' : 'person.unknown')}>
            <Empty>{t(person ? 'person.isErased' : 'person.searchAgain')}</Empty>
          </Page>
        )
      }
    </Loaded>
  );
}

function Facts({ person }: { person: Person }): ReactNode {
  const { phone, email, employerId, carDescription, hasApp } = person;
  const employer = useEmployers().data?.find(({ id }) => id === employerId);
  const facts = [phone && email, employer?.name, carDescription, t(hasApp ? 'person.hasApp' : 'person.hasNoApp')];
  return (
    <ul className="facts">
      <li>
        <Reach person={person} />
      </li>
      {facts.filter(Boolean).map((fact, i) => (
        <li key={i}>{fact}</li>
      ))}
    </ul>
  );
}

function Travel({ person, trips }: { person: Person; trips: OwnTrip[] }): ReactNode {
  const usual = useUsualPlaces(person, trips);
  return (
    <div className="pair from-top">
      <ComingDays person={person} trips={trips} usual={usual} />
      <Commutes person={person} usual={usual} />
    </div>
  );
}

function TheirData({ person }: { person: Person }): ReactNode {
  const [isSignedOut, setSignedOut] = useState(false);
  const [{ id }, name] = [person, nameOf(person)];
  const save = async (): Promise<void> =>
    saveFile(`${name}.json`, new Blob([JSON.stringify(await ask(DATA, { id }), null, 2)]));
  return (
    <Panel title={t('person.theirData')}>
      <div className="row centred">
        <Saver save={save}>{t('person.export')}</Saver>
        {person.hasApp && (
          <Confirm
            label={t('person.signOut')}
            question={t('person.signOutQuestion', { name })}
            mutation={SIGN_OUT}
            variables={{ id }}
            onDone={() => setSignedOut(true)}
          />
        )}
        <Confirm
          label={t('person.erase')}
          question={t('person.eraseQuestion', { name })}
          mutation={ERASE}
          variables={{ id }}
        />
        <span role="status">{isSignedOut && t('person.signedOut')}</span>
      </div>
    </Panel>
  );
}
