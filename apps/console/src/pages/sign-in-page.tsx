import { Alert, Button, Textfield } from '@digdir/designsystemet-react';
import {
  Failure,
  finishSignIn,
  type Issuer,
  keepToken,
  Loading,
  SIGNED_IN_PATH,
  startSignIn,
  t,
  wasRefused,
} from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { onSubmit } from '../parts/fields.tsx';
import { Page } from '../parts/layout.tsx';

export function SignInPage({ issuer, isKnown }: { issuer: Issuer | null; isKnown: boolean }): ReactNode {
  const [isRefused] = useState(wasRefused);
  const step = useMutation({ mutationFn: (go: typeof startSignIn) => go(issuer!) });
  useEffect(() => void (issuer && location.pathname === SIGNED_IN_PATH && step.mutate(finishSignIn)), []);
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
        {issuer && <Button onClick={() => step.mutate(startSignIn)}>{t('signIn.withOrganisation')}</Button>}
        <form className="stack" onSubmit={onSubmit(signIn)}>
          <Textfield
            name="token"
            type="password"
            required
            label={t('signIn.token')}
            description={t('signIn.tokenFrom', { command: 'samkjor token --role admin --subject …' })}
          />
          <Button type="submit" variant={issuer ? 'secondary' : 'primary'}>
            {t('signIn.withToken')}
          </Button>
        </form>
      </Page>
    </div>
  );
}
