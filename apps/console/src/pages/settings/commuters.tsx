import { Alert } from '@digdir/designsystemet-react';
import { Choice, graphql, Loaded, type ResultOf, useAnswer, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { MESSAGE_LANGUAGES } from '../../names.ts';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { Panel } from '../../parts/layout.tsx';
import { useSendsMail } from '../../parts/set-up.ts';
import { t } from '../../texts.ts';
import { Invitations } from './invitations.tsx';
import { AppAddress, JoiningForm } from './joining.tsx';
import { SAVE_SETTINGS } from './queries.ts';

const SETTINGS = graphql(`
  query {
    settings {
      language
      reminderMinutes
      costPerKm
      currency
    }
  }
`);

const KINDS = [
  ['reminderMinutes', 'whole'],
  ['costPerKm', 'decimal'],
  ['currency', 'text'],
] as const;

export function Commuters(): ReactNode {
  return (
    <>
      {useSendsMail() === false && <Alert data-color="warning">{t('commuters.noMail')}</Alert>}
      <AppAddress />
      <Panel title={t('setting.joining')}>
        <JoiningForm />
      </Panel>
      <Invitations />
      <Panel title={t('commuters.messagesAndCost')}>
        <Loaded query={useAnswer(SETTINGS, {})}>{(settings) => <MessagesAndCost {...settings} />}</Loaded>
      </Panel>
    </>
  );
}

function MessagesAndCost(settings: ResultOf<typeof SETTINGS>['settings']): ReactNode {
  const [language, setLanguage] = useState(settings.language);
  const save = useChange(SAVE_SETTINGS);
  const submit = (values: Values): void =>
    save.mutate({
      input: { language, ...Object.fromEntries(KINDS.map(([name, kind]) => [name, values.of(name, kind)])) },
    });
  return (
    <Form sending={save} onSubmit={submit}>
      <div className="fields">
        <Choice
          label={t('setting.language')}
          description={t('setting.language.hint')}
          value={language}
          onChange={setLanguage}
          options={MESSAGE_LANGUAGES}
        />
        {KINDS.map(([name, kind]) => (
          <Field
            key={name}
            name={name}
            kind={kind}
            label={t(`setting.${name}`)}
            description={t(`setting.${name}.hint`)}
            defaultValue={settings[name]}
          />
        ))}
      </div>
      <Submit done={t('common.saved')} />
    </Form>
  );
}
