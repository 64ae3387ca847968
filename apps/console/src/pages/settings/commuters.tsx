import { Alert, Button, Fieldset, Link, Radio, Textfield } from '@digdir/designsystemet-react';
import { Choice, Failure, graphql, Loaded, onSubmit, type ResultOf, useAnswer, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Panel } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { Invitations, wordsIn } from './invitations.tsx';

const SETTINGS = graphql(`
  query {
    settings {
      joining
      joiningDomains
      language
      reminderMinutes
      costPerKm
      currency
    }
  }
`);
const MAIL = graphql(`
  query {
    installation {
      sendsMail
    }
  }
`);
const SAVE = graphql(`
  mutation ($input: SettingsInput!) {
    updateSettings(input: $input) {
      joining
    }
  }
`);

type Settings = ResultOf<typeof SETTINGS>['settings'];

const POLICIES = ['ANYBODY', 'DOMAINS', 'INVITED'] as const;
const MESSAGE_LANGUAGES = Object.entries({ nb: 'Bokmål', nn: 'Nynorsk', en: 'English' });

export function Commuters(): ReactNode {
  const [settings, mail] = [useAnswer(SETTINGS, {}), useAnswer(MAIL, {})];
  return (
    <>
      {mail.data?.sendsMail === false && <Alert data-color="warning">{t('commuters.noMail')}</Alert>}
      <p>
        {t('commuters.appAt')} <Link href="/app/">{location.origin}/app/</Link>
      </p>
      <Loaded query={settings}>{(data) => <SettingsForm {...data} />}</Loaded>
      <Invitations />
    </>
  );
}

function SettingsForm(settings: Settings): ReactNode {
  const [joining, setJoining] = useState(settings.joining);
  const [language, setLanguage] = useState(settings.language);
  const save = useChange(SAVE);
  const submit = (form: FormData): void => {
    const number = (name: string): number | null => (form.get(name) === '' ? null : Number(form.get(name)));
    const [reminderMinutes, costPerKm] = [number('reminderMinutes'), number('costPerKm')];
    const joiningDomains = joining === 'DOMAINS' ? wordsIn(form.get('joiningDomains')) : undefined;
    const currency = String(form.get('currency')) || null;
    save.mutate({ input: { joining, joiningDomains, language, reminderMinutes, costPerKm, currency } });
  };
  const field = (name: 'joiningDomains' | 'reminderMinutes' | 'costPerKm' | 'currency'): ReactNode => (
    <Textfield
      name={name}
      label={t(`setting.${name}`)}
      description={t(`setting.${name}.hint`)}
      {...(typeof settings[name] === 'number' && { type: 'number', step: 'any' })}
      defaultValue={[settings[name]].flat().join(', ')}
    />
  );
  return (
    <form className="stack" onSubmit={onSubmit(submit)} onChange={() => save.reset()}>
      <Panel title={t('commuters.joining')}>
        <Fieldset>
          <Fieldset.Legend>{t('setting.joining')}</Fieldset.Legend>
          <Fieldset.Description>{t('setting.joining.hint')}</Fieldset.Description>
          {POLICIES.map((policy) => (
            <Radio
              key={policy}
              name="joining"
              label={t(`joining.${policy}`)}
              checked={policy === joining}
              onChange={() => setJoining(policy)}
            />
          ))}
        </Fieldset>
        {joining === 'DOMAINS' && field('joiningDomains')}
      </Panel>
      <Panel title={t('commuters.messagesAndCost')}>
        <div className="fields">
          <Choice
            label={t('setting.language')}
            description={t('setting.language.hint')}
            value={language}
            onChange={setLanguage}
            options={MESSAGE_LANGUAGES}
          />
          {field('reminderMinutes')}
          {field('costPerKm')}
          {field('currency')}
        </div>
      </Panel>
      <Failure error={save.error} />
      <div className="row centred">
        <Button type="submit" loading={save.isPending}>
          {t('common.save')}
        </Button>
        <span role="status">{save.isSuccess && t('commuters.saved')}</span>
      </div>
    </form>
  );
}
