import { Button } from '@digdir/designsystemet-react';
import { ask, forgetSignIn, graphql, language, languages, switchLanguage } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import logo from '../logo.svg';
import { t } from '../texts.ts';
import { PersonSearch } from './person-search.tsx';
import { isComplete, useSetUp } from './set-up.ts';

const SIGN_OUT = graphql(`
  mutation {
    signOut
  }
`);

/** Each with the other pages that belong to it. */
const TABS = [
  ['/start', t('start.tab')],
  ['/day', t('frame.day'), '/day/print'],
  ['/trips', t('common.trips')],
  ['/employers', t('common.employers')],
  ['/meeting-points', t('common.meetingPoints')],
  ['/report', t('report.tab'), '/history'],
  ['/settings', t('common.settings'), '/explorer'],
];

export function Masthead({ isAdmin, path }: { isAdmin: boolean; path: string }): ReactNode {
  const signOut = async (): Promise<void> => {
    await ask(SIGN_OUT, {}).catch(() => {});
    forgetSignIn();
    location.assign('/');
  };
  return (
    <header className="masthead">
      <span className="brand">
        <img src={logo} alt="" />
        Samkjør
      </span>
      {isAdmin && <PersonSearch />}
      <div className="row end">
        {languages
          .filter((other) => other.code !== language.code)
          .map(({ code, name }) => (
            <Button key={code} variant="tertiary" lang={code} onClick={() => switchLanguage(code)}>
              {name}
            </Button>
          ))}
        {isAdmin && (
          <Button variant="tertiary" onClick={signOut}>
            {t('frame.signOut')}
          </Button>
        )}
      </div>
      {isAdmin && <Tabs path={path} />}
    </header>
  );
}

/** The guide has a tab for as long as it has a step left. */
function Tabs({ path }: { path: string }): ReactNode {
  const setUp = useSetUp().data;
  const hasGuide = path === '/start' || (setUp && !isComplete(setUp));
  return (
    <nav aria-label={t('frame.pages')}>
      {TABS.slice(hasGuide ? 0 : 1).map(([href, title, other]) => (
        <Link key={href} href={href} aria-current={[href, other].includes(path) ? 'page' : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}
