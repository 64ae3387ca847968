import { Alert } from '@digdir/designsystemet-react';
import { graphql, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { MessageState } from '../../parts/messages.tsx';
import { type SetUp, useSendsMail } from '../../parts/set-up.ts';
import { t } from '../../texts.ts';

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
