import { Alert, Button, Details } from '@digdir/designsystemet-react';
import {
  ask,
  type Client,
  Failure,
  graphql,
  keepToken,
  language,
  Loading,
  useProviderSignIn,
  wasRefused,
} from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Field, Form, Submit } from '../parts/form.tsx';
import { Page } from '../parts/layout.tsx';
import { t } from '../texts.ts';

const REQUEST_CODE = graphql(`
  mutation ($email: String!, $language: String!) {
    requestSignInCode(email: $email, language: $language, asAdmin: true)
  }
`);
const SIGN_IN = graphql(`
  mutation ($input: CodeInput!) {
    signIn(input: $input)
  }
`);

interface Props {
  readonly clients: readonly Client[];
  readonly sendsMail: boolean;
  readonly isKnown: boolean;
}

function enterWith(token: string): void {
  keepToken(token);
  location.reload();
}

export function SignInPage({ clients, sendsMail, isKnown }: Props): ReactNode {
  const [isRefused] = useState(wasRefused);
  const step = useProviderSignIn();
  if (step.isPending || step.isSuccess) return <Loading />;
  return (
    <div className="panel narrow">
      <Page title={t('signIn.title')}>
        <p>{t('signIn.audience')}</p>
        {isKnown && <Alert data-color="warning">{t('signIn.notAdmin')}</Alert>}
        {isRefused && <Alert data-color="warning">{t('signIn.refused')}</Alert>}
        <Failure error={step.error} />
        {clients.map((client) => (
          <Button key={client.issuer} onClick={() => step.mutate(client)}>
            {client.label ? t('signIn.with', { provider: client.label }) : t('signIn.withOrganisation')}
          </Button>
        ))}
        {sendsMail && <ByCode variant={clients.length > 0 ? 'secondary' : undefined} />}
        {sendsMail || clients.length > 0 ? (
          <Details data-color="neutral">
            <Details.Summary>{t('signIn.haveToken')}</Details.Summary>
            <Details.Content>
              <ByToken />
            </Details.Content>
          </Details>
        ) : (
          <ByToken />
        )}
      </Page>
    </div>
  );
}

function ByCode({ variant }: { variant?: 'secondary' }): ReactNode {
  const request = useMutation({ mutationFn: (email: string) => ask(REQUEST_CODE, { email, language: language.code }) });
  const answer = useMutation({
    mutationFn: (code: string) => ask(SIGN_IN, { input: { requestId: request.data!, code } }),
    onSuccess: enterWith,
  });
  return request.data ? (
    <Form key="code" sending={answer} onSubmit={(values) => answer.mutate(values.text('code')!)}>
      <Field
        name="code"
        required
        autoFocus
        autoComplete="one-time-code"
        label={t('signIn.code')}
        description={t('signIn.codeSent', { email: request.variables! })}
      />
      <Submit label={t('signIn.title')}>
        <Button variant="tertiary" onClick={() => (request.reset(), answer.reset())}>
          {t('signIn.newCode')}
        </Button>
      </Submit>
    </Form>
  ) : (
    <Form key="email" sending={request} onSubmit={(values) => request.mutate(values.text('email')!)}>
      <Field name="email" kind="email" required autoComplete="email" label={t('commuters.email')} />
      <Submit label={t('signIn.sendCode')} variant={variant} />
    </Form>
  );
}

function ByToken(): ReactNode {
  const enter = useMutation({ mutationFn: async (typed: string) => enterWith(typed.replace(/[^\w.-]/g, '')) });
  return (
    <Form sending={enter} onSubmit={(values) => enter.mutate(values.text('token')!)}>
      <Field
        name="token"
        kind="password"
        required
        label={t('signIn.token')}
        description={t('signIn.tokenFrom', { command: 'samkjor token --role admin --subject …' })}
      />
      <Submit label={t('signIn.withToken')} />
    </Form>
  );
}
