import { Button, SkipLink } from '@digdir/designsystemet-react';
import {
  Boundary,
  clockIn,
  graphql,
  CLIENT,
  forgetSignIn,
  language,
  languages,
  Loaded,
  Loading,
  RegionContext,
  type ResultOf,
  STREET_MAP,
  switchLanguage,
  useAnswer,
} from '@samkjor/web';
import { lazy, type ReactNode, Suspense, useMemo } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import logo from './logo.svg';
import { DayPage } from './pages/day/day-page.tsx';
import { MeetingPointsPage } from './pages/meeting-points/meeting-points-page.tsx';
import { SettingsPage } from './pages/settings/settings-page.tsx';
import { SignInPage } from './pages/sign-in-page.tsx';
import { TripsPage } from './pages/trips/trips-page.tsx';
import { SignInAgain } from './parts/sign-in-again.tsx';
import { t } from './texts.ts';

const INSTALLATION = graphql(
  `
    query {
      installation {
        timeZone
        today
        viewerRole
        consoleSignIns {
          ...Client
        }
        streetMap {
          ...StreetMap
        }
      }
    }
  `,
  [CLIENT, STREET_MAP],
);

type Installation = ResultOf<typeof INSTALLATION>['installation'];

const PAGES = [
  ['/day', t('frame.day'), DayPage],
  ['/trips', t('common.trips'), TripsPage],
  ['/history', t('common.history'), lazy(() => import('./pages/history/history-page.tsx'))],
  ['/meeting-points', t('common.meetingPoints'), MeetingPointsPage],
  ['/settings', t('common.settings'), SettingsPage],
  ['/explorer', 'GraphQL', lazy(() => import('./pages/explorer-page.tsx'))],
] as const;

export function App(): ReactNode {
  const [path] = useLocation();
  const installation = useAnswer(INSTALLATION, {});
  const isAdmin = installation.data?.viewerRole === 'ADMIN';
  return (
    <>
      <SkipLink href="#main">{t('frame.skipToContent')}</SkipLink>
      <Masthead isAdmin={isAdmin} path={path} />
      <main id="main" tabIndex={-1}>
        <Loaded query={installation}>
          {(data) =>
            isAdmin ? (
              <Pages {...data} path={path} />
            ) : (
              <SignInPage clients={data.consoleSignIns} isKnown={data.viewerRole !== 'STRANGER'} />
            )
          }
        </Loaded>
      </main>
      <SignInAgain />
    </>
  );
}

function Masthead({ isAdmin, path }: { isAdmin: boolean; path: string }): ReactNode {
  const signOut = (): void => {
    forgetSignIn();
    location.assign('/');
  };
  return (
    <header className="masthead">
      <span className="brand">
        <img src={logo} alt="" /> Samkjør
      </span>
      {isAdmin && (
        <nav aria-label={t('frame.pages')}>
          {PAGES.map(([href, title]) => (
            <Link key={href} href={href} aria-current={path === href ? 'page' : undefined}>
              {title}
            </Link>
          ))}
        </nav>
      )}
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
    </header>
  );
}

function Pages({ timeZone, today, streetMap, path }: Installation & { path: string }): ReactNode {
  const region = useMemo(() => ({ today, streetMap, ...clockIn(timeZone) }), [timeZone, today, streetMap]);
  return (
    <RegionContext.Provider value={region}>
      <Boundary key={path}>
        <Suspense fallback={<Loading />}>
          <Switch>
            {PAGES.map(([href, , Page]) => (
              <Route key={href} path={href}>
                <Page />
              </Route>
            ))}
            <Redirect to="/day" replace />
          </Switch>
        </Suspense>
      </Boundary>
    </RegionContext.Provider>
  );
}
