import { Alert, Button } from '@digdir/designsystemet-react';
import { useProviderSignIn, wasRefused } from '@samkjor/web';
import { type ReactNode, useEffect, useState } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { forgetLastKnown } from '../../data/last-known.ts';
import { dropPush } from '../../data/push.ts';
import { EmailCode } from '../../parts/email-code.tsx';
import { LanguageChoice } from '../../parts/language-choice.tsx';
import { Page } from '../../parts/page.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';
import { signInByCode } from './link-page.tsx';

export function SignInPage(): ReactNode {
  const { appSignIns, sendsMail, joining } = useInstallation();
  const [isRefused] = useState(wasRefused);
  // On a shared device the provider may remember somebody who has signed out here.
  const step = useProviderSignIn('login');
  useEffect(() => {
    // The session may have been ended from another device.
    forgetLastKnown();
    void dropPush();
  }, []);
  return (
    <Page title="Samkjør" aside={<img className="logo" src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />}>
      <p className="lead">{t('signIn.lead')}</p>
      {isRefused && <Alert data-color="warning">{t('signIn.ended')}</Alert>}
      <div className="card">
        <Trouble error={step.error && new Error(t('signIn.providerFailed', { cause: step.error.message }))} />
        {appSignIns.map((client) => (
          <Button key={client.issuer} loading={step.isPending} onClick={() => step.mutate(client)}>
            {client.label ? t('signIn.with', { provider: client.label }) : t('signIn.withAccount')}
          </Button>
        ))}
        {sendsMail ? (
          <EmailCode purpose="signIn" hint={t(`signIn.hint.${joining}`)} answer={signInByCode} />
        ) : (
          appSignIns.length === 0 && <Alert data-color="warning">{t('signIn.noWay')}</Alert>
        )}
      </div>
      <LanguageChoice />
    </Page>
  );
}
