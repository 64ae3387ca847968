import { Alert, Button, Textfield } from '@digdir/designsystemet-react';
import { type Client, Failure, keepToken, Loading, onSubmit, useProviderSignIn, wasRefused } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Page } from '../parts/layout.tsx';
import { t } from '../texts.ts';

export function SignInPage({ clients, isKnown }: { clients: readonly Client[]; isKnown: boolean }): ReactNode {
  const [isRefused] = useState(wasRefused);
  const step = useProviderSignIn();
  const signIn = (form: FormData): void => {
    keepToken(String(form.get('token')).replace(/[^\w.-]/g, ''));
    location.reload();
  };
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
        <form className="stack" onSubmit={onSubmit(signIn)}>
          <Textfield
            name="token"
            type="password"
            required
            label={t('signIn.token')}
            description={t('signIn.tokenFrom', { command: 'samkjor token --role admin --subject …' })}
          />
          <Button type="submit" variant={clients.length > 0 ? 'secondary' : 'primary'}>
            {t('signIn.withToken')}
          </Button>
        </form>
      </Page>
    </div>
  );
}
