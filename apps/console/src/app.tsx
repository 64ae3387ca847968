import { SkipLink } from '@digdir/designsystemet-react';
import {
  Boundary,
  CLIENT,
  clockIn,
  graphql,
  Loaded,
  Loading,
  RegionContext,
  type ResultOf,
  STREET_MAP,
  useAnswer,
} from '@samkjor/web';
import { lazy, type ReactNode, Suspense, useEffect, useMemo, useRef } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { NowContext, nowIn } from './now.ts';
import { DayPage } from './pages/day/day-page.tsx';
import { PrintPage } from './pages/day/print-page.tsx';
import { EmployersPage } from './pages/employers/employers-page.tsx';
import { MeetingPointsPage } from './pages/meeting-points/meeting-points-page.tsx';
import { NewPersonPage } from './pages/people/details.tsx';
import { PersonPage } from './pages/people/person-page.tsx';
import { HistoryPage } from './pages/report/history-page.tsx';
import { SettingsPage } from './pages/settings/settings-page.tsx';
import { SignInPage } from './pages/sign-in-page.tsx';
import { FirstPage, StartPage } from './pages/start/start-page.tsx';
import { TripsPage } from './pages/trips/trips-page.tsx';
import { Masthead } from './parts/masthead.tsx';
import { SignInAgain } from './parts/sign-in-again.tsx';
import { t } from './texts.ts';

const INSTALLATION = graphql(
  `
    query {
      installation {
        timeZone
        today
        now
        viewerRole
        sendsMail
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

/** A desk that is left open overnight learns of the new day. */
const CLOCK_MS = 60_000;

const PAGES = Object.entries({
  '/start': StartPage,
  '/day': DayPage,
  '/day/print': PrintPage,
  '/trips': TripsPage,
  '/people/new': NewPersonPage,
  '/people/:id': PersonPage,
  '/employers': EmployersPage,
  '/meeting-points': MeetingPointsPage,
  '/report': lazy(() => import('./pages/report/report-page.tsx')),
  '/history': HistoryPage,
  '/settings': SettingsPage,
  '/explorer': lazy(() => import('./pages/explorer-page.tsx')),
});

export function App(): ReactNode {
  const [path] = useLocation();
  const installation = useAnswer(INSTALLATION, {}, { everyMs: CLOCK_MS });
  const isAdmin = installation.data?.viewerRole === 'ADMIN';
  return (
    <>
      <SkipLink href="#main">{t('frame.skipToContent')}</SkipLink>
      <Masthead isAdmin={isAdmin} path={path} />
      <Main path={path}>
        <Loaded query={installation}>
          {(data) =>
            isAdmin ? (
              <Pages {...data} path={path} />
            ) : (
              <SignInPage
                clients={data.consoleSignIns}
                sendsMail={data.sendsMail}
                isKnown={data.viewerRole !== 'STRANGER'}
              />
            )
          }
        </Loaded>
      </Main>
      <SignInAgain />
    </>
  );
}

/** Takes the focus when somebody goes to another page, as a page that was loaded would. */
function Main({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const [main, last] = [useRef<HTMLElement>(null), useRef(path)];
  useEffect(() => {
    if (last.current !== path && last.current !== '/') {
      main.current!.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    last.current = path;
  }, [path]);
  return (
    <main id="main" tabIndex={-1} ref={main}>
      {children}
    </main>
  );
}

function Pages({ timeZone, today, now, streetMap, path }: Installation & { path: string }): ReactNode {
  const region = useMemo(() => ({ today, streetMap, ...clockIn(timeZone) }), [timeZone, today, streetMap]);
  return (
    <RegionContext.Provider value={region}>
      <NowContext.Provider value={nowIn(timeZone, now)}>
        <Boundary key={path}>
          <Suspense fallback={<Loading />}>
            <Switch>
              {PAGES.map(([href, Page]) => (
                <Route key={href} path={href}>
                  <Page />
                </Route>
              ))}
              <FirstPage />
            </Switch>
          </Suspense>
        </Boundary>
      </NowContext.Provider>
    </RegionContext.Provider>
  );
}
