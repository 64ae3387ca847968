import { Button } from '@digdir/designsystemet-react';
import { ask, graphql, type SchemaType } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { enter } from '../../data/session.ts';
import { forgetCodeRequest } from '../../parts/email-code.tsx';
import { LinkButton, Page } from '../../parts/page.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';

const SIGN_IN = graphql(`
  mutation ($input: CodeInput!) {
    signIn(input: $input)
  }
`);

export async function signInByCode(input: SchemaType<'CodeInput'>): Promise<never> {
  const session = await ask(SIGN_IN, { input });
  forgetCodeRequest();
  return enter(session);
}

/** For a link from a mail or from the demo. It waits for a tap: mail filters open links, and a stranger may send their own. */
export function LinkPage(): ReactNode {
  const signIn = useMutation({
    mutationFn() {
      const session = new URLSearchParams(location.hash.slice(1)).get('token');
      if (session) return enter(session);
      const [requestId, code = ''] = location.hash.slice(1).split('.');
      return signInByCode({ requestId, code });
    },
  });
  return (
    <Page title={t('link.title')}>
      <div className="card">
        <p>{t('link.hint')}</p>
        <Trouble error={signIn.error} />
        <Button loading={signIn.isPending} onClick={() => signIn.isPending || signIn.mutate()}>
          {t('code.answer.signIn')}
        </Button>
        {signIn.error && <LinkButton href="/">{t('code.again')}</LinkButton>}
      </div>
    </Page>
  );
}
