import { ask, graphql, Loading, Refusal } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { enter, leave } from '../../data/session.ts';
import { confirmAddress, EmailCode } from '../../parts/email-code.tsx';
import { Page } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';

const START_SESSION = graphql(`
  mutation {
    startSession
  }
`);

async function startSession(): Promise<never> {
  return enter(await ask(START_SESSION, {}));
}

/** Trades a provider's token, which lasts minutes, for a session. Where joining goes by address, they first show theirs. */
export function ProviderPage(): ReactNode {
  const { sendsMail } = useInstallation();
  const { error, mutate } = useMutation({ mutationFn: startSession });
  useEffect(() => mutate(), []);
  const needsAddress = error instanceof Refusal && error.faultCode === 'MAY_NOT_JOIN' && sendsMail;
  return (
    <Page title={t('link.title')}>
      {error ? (
        <div className="card">
          {needsAddress ? (
            <EmailCode purpose="confirm" hint={error.reason} answer={(input) => confirmAddress(input, '')} />
          ) : (
            <Trouble error={error} />
          )}
          <Tap variant="tertiary" act={leave}>
            {t('signIn.startOver')}
          </Tap>
        </div>
      ) : (
        <Loading />
      )}
    </Page>
  );
}
