import type { UserManager } from 'oidc-client-ts';

const KEY = 'samkjor-token';
const REFUSED = 'samkjor-refused';

/** Where the issuer sends people back to, under the app's own address. */
export const SIGNED_IN_PATH = `${import.meta.env.BASE_URL}signed-in`;

export interface Issuer {
  readonly issuer: string;
  readonly clientId: string;
  readonly scope: string;
}

/** Kept for as long as the tab lives. */
export function token(): string | null {
  return sessionStorage.getItem(KEY);
}

export function keepToken(value: string | null): void {
  if (value) sessionStorage.setItem(KEY, value);
  else sessionStorage.removeItem(KEY);
}

/** Drops a token that the service refuses, and goes to the sign-in page at the same address. */
export function startOver(): void {
  keepToken(null);
  sessionStorage.setItem(REFUSED, 'yes');
  location.reload();
}

export function wasRefused(): boolean {
  const mark = sessionStorage.getItem(REFUSED);
  sessionStorage.removeItem(REFUSED);
  return mark !== null;
}

/** The token in the link that `npm start` prints is taken out of the address, so that the address can be shared. */
export function takeTokenFromLink(): void {
  const take = (): boolean => {
    const given = new URLSearchParams(location.hash.slice(1)).get('token');
    if (given) keepToken(given);
    if (given) history.replaceState(null, '', location.pathname + location.search);
    return given !== null;
  };
  take();
  addEventListener('hashchange', () => take() && location.reload());
}

async function managerFor({ issuer, clientId, scope }: Issuer): Promise<UserManager> {
  const { UserManager } = await import('oidc-client-ts');
  return new UserManager({
    authority: issuer,
    client_id: clientId,
    scope,
    redirect_uri: `${location.origin}${SIGNED_IN_PATH}`,
    automaticSilentRenew: false,
  });
}

/** The authorization code flow with PKCE. */
export async function startSignIn(issuer: Issuer): Promise<void> {
  const manager = await managerFor(issuer);
  const returnTo =
    location.pathname === SIGNED_IN_PATH ? import.meta.env.BASE_URL : location.pathname + location.search;
  await manager.signinRedirect({ state: returnTo });
}

export async function finishSignIn(issuer: Issuer): Promise<void> {
  const manager = await managerFor(issuer);
  const user = await manager.signinRedirectCallback();
  await manager.removeUser();
  keepToken(user.access_token);
  location.replace(location.origin + String(user.state ?? import.meta.env.BASE_URL));
}
