import { Alert } from '@digdir/designsystemet-react';
import { Choice, Failure, graphql, useAnswer, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { MESSAGE_LANGUAGES } from '../../names.ts';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { MessageState } from '../../parts/messages.tsx';
import { type SetUp, useSendsMail } from '../../parts/set-up.ts';
import { t } from '../../texts.ts';
import { SAVE_SETTINGS } from '../settings/queries.ts';

const LANGUAGE = graphql(`
  query {
    settings {
      language
    }
  }
`);
const SEND = graphql(`
  mutation ($email: String!) {
    sendTestMessage(email: $email) {
      email
    }
  }
`);

export function TestMessageStep({ setUp: { testMessage } }: { setUp: SetUp }): ReactNode {
  const send = useChange(SEND);
  if (useSendsMail() === false) return <Alert data-color="warning">{t('commuters.noMail')}</Alert>;
  return (
    <Form sending={send} onSubmit={(values) => send.mutate({ email: values.text('email')! })}>
      <Field
        name="email"
        kind="email"
        required
        autoComplete="email"
        label={t('start.testMessage.email')}
        description={t('start.testMessage.hint')}
      />
      <MessageLanguage />
      <Submit label={t('start.testMessage.send')} />
      <p role="status">
        {testMessage?.message && (
          <>
            {testMessage.email}: <MessageState message={testMessage.message} />
          </>
        )}
      </p>
    </Form>
  );
}

/** It is saved as it is chosen, so that the test goes in it. */
function MessageLanguage(): ReactNode {
  const save = useChange(SAVE_SETTINGS);
  return (
    <div className="row">
      <Choice
        label={t('setting.language')}
        value={useAnswer(LANGUAGE, {}).data?.language}
        onChange={(language) => save.mutate({ input: { language } })}
        options={MESSAGE_LANGUAGES}
      />
      <Failure error={save.error} />
    </div>
  );
}
