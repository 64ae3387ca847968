import { ask, graphql } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useMe } from '../../data/me.tsx';
import { leave } from '../../data/session.ts';
import { AskFirst } from '../../parts/ask-first.tsx';
import { LanguageChoice } from '../../parts/language-choice.tsx';
import { Card, LinkRow, Page } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';

const SIGN_OUT = graphql(`
  mutation ($everywhere: Boolean!) {
    signOut(everywhere: $everywhere)
  }
`);
const PAGES = ['profile', 'messages', 'places', 'data'] as const;

async function signOut(everywhere: boolean): Promise<never> {
  await ask(SIGN_OUT, { everywhere });
  return leave();
}

export function MePage(): ReactNode {
  const { name, email } = useMe();
  return (
    <Page title={name ?? t('tab.me')}>
      {email && <p className="quiet">{t('me.signedInAs', { email })}</p>}
      <div className="card">
        <ul className="rows">
          {PAGES.map((page) => (
            <LinkRow key={page} href={`/me/${page}`} title={t(`${page}.title`)}>
              <small>{t(`${page}.about`)}</small>
            </LinkRow>
          ))}
        </ul>
      </div>
      <Card title={t('me.language')}>
        <LanguageChoice isSignedIn />
      </Card>
      <Tap act={() => signOut(false)}>{t('me.signOut')}</Tap>
      <AskFirst label={t('me.signOutEverywhere')} warning={t('me.everywhereWarning')} act={() => signOut(true)} />
    </Page>
  );
}
