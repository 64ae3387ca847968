import { CalendarIcon, CarIcon, PersonIcon } from '@navikt/aksel-icons';
import { Boundary, providerInUse, token } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Link, Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { WithInstallation } from './data/installation.tsx';
import { useLiveUpdates } from './data/live.ts';
import { WithMe } from './data/me.tsx';
import { usePushRenewal } from './data/push.ts';
import { CancelPage, StopMailPage } from './pages/mail-pages.tsx';
import { DataPage, ErasedPage } from './pages/me/data-page.tsx';
import { MePage } from './pages/me/me-page.tsx';
import { MessagesPage } from './pages/me/messages-page.tsx';
import { PlacesPage } from './pages/me/places-page.tsx';
import { ProfilePage } from './pages/me/profile-page.tsx';
import { NextPage } from './pages/next/next-page.tsx';
import { LinkPage } from './pages/sign-in/link-page.tsx';
import { ProviderPage } from './pages/sign-in/provider-page.tsx';
import { SignInPage } from './pages/sign-in/sign-in-page.tsx';
import { DayPage } from './pages/trips/day-page.tsx';
import { CommutePage, TripPage } from './pages/trips/edit-pages.tsx';
import { JoinPage, NewTripPage } from './pages/trips/new-pages.tsx';
import { TripsPage } from './pages/trips/trips-page.tsx';
import { Notices } from './parts/notices.tsx';
import { t } from './texts.ts';

const TABS = [
  ['/', t('tab.next'), CarIcon],
  ['/trips', t('tab.trips'), CalendarIcon],
  ['/me', t('tab.me'), PersonIcon],
] as const;

export function App(): ReactNode {
  return (
    <Router base={import.meta.env.BASE_URL.slice(0, -1)}>
      <Boundary>
        <WithInstallation>
          <Switch>
            <Route path="/cancel" component={CancelPage} />
            <Route path="/stop-mail" component={StopMailPage} />
            <Route path="/sign-in" component={LinkPage} />
            <Route path="/erased" component={ErasedPage} />
            <Route component={Entrance} />
          </Switch>
        </WithInstallation>
      </Boundary>
    </Router>
  );
}

function Entrance(): ReactNode {
  if (!token()) return <SignInPage />;
  if (providerInUse()) return <ProviderPage />;
  return (
    <WithMe>
      <SignedIn />
    </WithMe>
  );
}

function SignedIn(): ReactNode {
  useLiveUpdates();
  usePushRenewal();
  return (
    <>
      <Switch>
        <Route path="/" component={NextPage} />
        <Route path="/join" component={JoinPage} />
        <Route path="/trips" component={TripsPage} />
        <Route path="/trips/new-commute">{() => <NewTripPage key="commute" isCommute />}</Route>
        <Route path="/trips/new">{() => <NewTripPage key="trip" isCommute={false} />}</Route>
        <Route path="/trips/commute/:id" component={CommutePage} />
        <Route path="/trips/trip/:id" component={TripPage} />
        <Route path="/trips/day/:date" component={DayPage} />
        <Route path="/me" component={MePage} />
        <Route path="/me/profile" component={ProfilePage} />
        <Route path="/me/messages" component={MessagesPage} />
        <Route path="/me/places" component={PlacesPage} />
        <Route path="/me/data" component={DataPage} />
        <Redirect to="/" replace />
      </Switch>
      <footer>
        <Notices />
        <Tabs />
      </footer>
    </>
  );
}

function Tabs(): ReactNode {
  const section = `/${useLocation()[0].split('/')[1]}`;
  return (
    <nav className="tabs" aria-label={t('tab.all')}>
      {TABS.map(([href, title, Icon]) => (
        <Link key={href} href={href} aria-current={href === section ? 'page' : undefined}>
          <Icon aria-hidden /> {title}
        </Link>
      ))}
    </nav>
  );
}
