import { Checkbox, Textfield } from '@digdir/designsystemet-react';
import { ask, onSubmit, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { AVOID, UPDATE_PROFILE, useMe } from '../../data/me.tsx';
import { announce } from '../../parts/notices.tsx';
import { Card, Page } from '../../parts/page.tsx';
import { Submit, Tap } from '../../parts/tap.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';
import { firstName } from '../../words.ts';

export function ProfilePage(): ReactNode {
  const me = useMe();
  const save = useChange(UPDATE_PROFILE, () => announce({ text: t('common.saved') }));
  const submit = (form: FormData): void => {
    const [name, phone, carDescription] = ['name', 'phone', 'car'].map((field) => String(form.get(field)) || null);
    save.mutate({ input: { name, phone, carDescription, sharesPhone: form.has('sharesPhone') } });
  };
  return (
    <Page title={t('profile.title')} back="/me">
      <form className="card" onSubmit={onSubmit(submit)}>
        <NameField />
        <CarField />
        <Textfield
          name="phone"
          type="tel"
          autoComplete="tel"
          label={t('profile.phone')}
          defaultValue={me.phone ?? ''}
        />
        <Checkbox name="sharesPhone" label={t('profile.sharesPhone')} defaultChecked={me.sharesPhone} />
        <Trouble error={save.error} />
        <Submit isBusy={save.isPending}>{t('common.save')}</Submit>
      </form>
      <Avoided />
    </Page>
  );
}

export function NameField(): ReactNode {
  return (
    <Textfield
      name="name"
      autoComplete="name"
      required
      label={t('profile.name')}
      description={t('profile.nameHint')}
      defaultValue={useMe().name ?? ''}
    />
  );
}

export function CarField(): ReactNode {
  return (
    <Textfield
      name="car"
      label={t('profile.car')}
      description={t('profile.carHint')}
      defaultValue={useMe().carDescription ?? ''}
    />
  );
}

function Avoided(): ReactNode {
  const { avoids } = useMe();
  return (
    <Card title={t('profile.avoided')}>
      <p className="quiet small">{t('profile.avoidedHint')}</p>
      {avoids.length > 0 && (
        <ul className="people" data-size="sm">
          {avoids.map((person) => (
            <li key={person.id}>
              <span>{firstName(person)}</span>
              <Tap act={() => ask(AVOID, { id: person.id, avoided: false })}>{t('profile.allow')}</Tap>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
