import { Textfield } from '@digdir/designsystemet-react';
import { addDays, ask, graphql, useRegion } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useInstallation } from '../../data/installation.tsx';
import { type Me, UPDATE_PROFILE, useMe } from '../../data/me.tsx';
import { inputOf, SAVE_LOCATION } from '../../data/places.ts';
import { confirmAddress, EmailCode } from '../../parts/email-code.tsx';
import { announce } from '../../parts/notices.tsx';
import { Card, Page } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { WEEKDAYS } from '../../words.ts';
import { CarField, NameField } from '../me/profile-page.tsx';
import { type Draft, USUAL, wishOf } from './draft.ts';
import { WishForm } from './wish-form.tsx';

const NEW_COMMUTE = graphql(`
  mutation ($input: CommuteInput!) {
    registerCommute(input: $input) {
      id
    }
  }
`);
const NEW_TRIP = graphql(`
  mutation ($input: TripInput!) {
    registerTrip(input: $input) {
      id
    }
  }
`);
const WORKING_DAYS = WEEKDAYS.slice(0, 5);

function usualDraft({ locations, commutes }: Me): Draft {
  const [origin, destination] = ['HOME', 'WORK'].map((wanted) => locations.find(({ kind }) => kind === wanted)?.place);
  return {
    ...USUAL,
    origin,
    destination,
    role: commutes[0]?.role ?? 'EITHER',
    latestArrival: '08:00',
    pickupAtOrigin: true,
  };
}

/** A commute begins tomorrow. The form has one id, so sending it again after a lost answer makes no second. */
function useRegistering(): (draft: Draft) => Promise<unknown> {
  const { today } = useRegion();
  const [clientId] = useState(() => crypto.getRandomValues(new Uint32Array(3)).join('-'));
  return (draft) => {
    const { weekdays, date, ...wish } = { ...wishOf(draft), clientId };
    return weekdays
      ? ask(NEW_COMMUTE, { input: { ...wish, weekdays, firstDate: addDays(today, 1) } })
      : ask(NEW_TRIP, { input: { ...wish, date: date! } });
  };
}

export function NewTripPage({ isCommute }: { isCommute: boolean }): ReactNode {
  const [me, { today }, [, go], register] = [useMe(), useRegion(), useLocation(), useRegistering()];
  return (
    <Page title={t(isCommute ? 'trips.newCommute' : 'trips.newTrip')} back="/trips">
      <WishForm
        isNew
        start={{ ...usualDraft(me), ...(isCommute ? { weekdays: WORKING_DAYS } : { date: addDays(today, 1) }) }}
        action={t('common.save')}
        save={register}
        onSaved={() => go('/trips', { replace: true })}
      />
    </Page>
  );
}

export function JoinPage(): ReactNode {
  const [me, [, go], register] = [useMe(), useLocation(), useRegistering()];
  const join = async (draft: Draft, form: FormData): Promise<void> => {
    const [name, phone, carDescription] = ['name', 'phone', 'car'].map(
      (field) => (form.get(field) as string) || undefined,
    );
    await ask(UPDATE_PROFILE, { input: { name, carDescription, ...(phone && { phone, sharesPhone: true }) } });
    await register(draft);
    await ask(SAVE_LOCATION, { kind: 'HOME', place: inputOf(draft.origin!) });
    await ask(SAVE_LOCATION, { kind: 'WORK', place: inputOf(draft.destination!) });
  };
  return (
    <Page title={t('join.title')}>
      <p>
        {t('join.lead')} {me.email && <span className="quiet">{t('me.signedInAs', { email: me.email })}</span>}
      </p>
      {!me.email && <AlreadyEntered />}
      <WishForm
        isNew
        start={{ ...usualDraft(me), weekdays: WORKING_DAYS }}
        placeLabels={[t('location.HOME'), t('location.WORK')]}
        action={t('join.action')}
        save={join}
        onSaved={() => (go('/', { replace: true }), announce({ text: t('join.done') }))}
      >
        {({ role }) => (
          <div className="card">
            <NameField />
            {role !== 'PASSENGER' && <CarField />}
            <Textfield
              name="phone"
              type="tel"
              autoComplete="tel"
              label={t('join.phone')}
              description={t('join.phoneHint')}
            />
          </div>
        )}
      </WishForm>
    </Page>
  );
}

/** Somebody who signed in at a provider finds what their employer has entered only by their address. */
function AlreadyEntered(): ReactNode {
  return (
    useInstallation().sendsMail && (
      <Card title={t('join.entered')}>
        <EmailCode purpose="confirm" hint={t('join.enteredHint')} answer={(input) => confirmAddress(input, '')} />
      </Card>
    )
  );
}
