import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { User, UserManager } from 'oidc-client-ts';
import { useEffect } from 'react';
import { graphql } from '../graphql/graphql.ts';
import { t } from '../languages/texts.ts';
import { keepToken, startOver, token } from './token.ts';

const BASE = import.meta.env.BASE_URL;
/** Where a sign-in is under way. A bank's app may send people back to another tab than they left, so all tabs share it. */
const CHOSEN = `samkjor-provider-chosen ${BASE}`;
/** Where this tab has signed in, and the token that it got. */
const SIGNED_IN = `samkjor-provider ${BASE}`;

/** Where a provider sends people back to, under the app's own address. */
export const SIGNED_IN_PATH = `${BASE}signed-in`;

export const CLIENT = graphql(`
  fragment Client on ConsoleSignIn {
    issuer
    clientId
    scope
    resource
    label
  }
`);

export type Client = ResultOf<typeof CLIENT>;

async function managerFor({ issuer, clientId, scope, resource }: Client): Promise<UserManager> {
  const { UserManager } = await import('oidc-client-ts');
  return new UserManager({
    authority: issuer,
    client_id: clientId,
    scope,
    redirect_uri: `${location.origin}${SIGNED_IN_PATH}`,
    automaticSilentRenew: false,
    ...(resource && { resource, extraTokenParams: { resource } }),
  });
}

/**
 * For a sign-in page. Given a client it goes to that provider, and it finishes by itself when the provider sends somebody
 * back. With the prompt `login`, the provider asks even somebody whom it remembers.
 */
export function useProviderSignIn(prompt?: 'login'): UseMutationResult<void, Error, Client | undefined> {
  const step = useMutation({
    mutationFn: (client?: Client) => (client ? startSignIn(client, prompt) : finishSignIn()),
  });
  useEffect(() => void (location.pathname === SIGNED_IN_PATH && step.mutate(undefined)), []);
  return step;
}

/** The authorization code flow with PKCE. */
async function startSignIn(client: Client, prompt?: 'login'): Promise<void> {
  localStorage.setItem(CHOSEN, JSON.stringify(client));
  const returnTo = location.pathname === SIGNED_IN_PATH ? BASE : location.pathname + location.search;
  await (await managerFor(client)).signinRedirect({ state: returnTo, prompt });
}

/** In a pop-up, it hands the answer to the page that opened it. */
async function finishSignIn(): Promise<void> {
  const client = JSON.parse(localStorage.getItem(CHOSEN) ?? 'null') as Client | null;
  if (!client) return location.replace(BASE);
  const user = await (await managerFor(client)).signinCallback();
  if (!user) return;
  keepSignIn(client, user);
  location.replace(location.origin + String(user.state ?? BASE));
}

function keepSignIn(client: Client, { access_token: accessToken }: User): void {
  sessionStorage.setItem(SIGNED_IN, JSON.stringify({ client, accessToken }));
  keepToken(accessToken);
}

/** That which gave the token in use, if any did. */
export function providerInUse(): Client | undefined {
  const kept = JSON.parse(sessionStorage.getItem(SIGNED_IN) ?? '{}') as { client?: Client; accessToken?: string };
  return kept.accessToken === token() ? kept.client : undefined;
}

/** Drops the token, and any by which a provider would renew it. */
export function forgetSignIn(): void {
  keepToken(null);
  for (const key of Object.keys(sessionStorage))
    if (key === SIGNED_IN || key.startsWith('oidc.user:')) sessionStorage.removeItem(key);
}

/** In a pop-up, so that the page stays as it is. */
export async function signInAgain(): Promise<void> {
  const client = providerInUse()!;
  localStorage.setItem(CHOSEN, JSON.stringify(client));
  keepSignIn(client, await (await managerFor(client)).signinPopup({ popupAbortOnClose: false }));
}

let askPerson: (() => Promise<void>) | undefined;
let renewal: Promise<void> | undefined;

/** `ask` resolves once somebody has signed in again. Without it, they start over. */
export function whenRenewalFails(ask: () => Promise<void>): void {
  askPerson = ask;
}

/** A token in place of one that was refused. A refresh token works once, so requests share one renewal. */
export async function renewedToken(refused: string): Promise<string | null> {
  if (token() === refused) await (renewal ??= renew().finally(() => (renewal = undefined)));
  return token();
}

async function renew(): Promise<void> {
  const client = providerInUse();
  if (client && (await refresh(client))) return;
  if (client && askPerson) return askPerson();
  forgetSignIn();
  startOver();
  // The page is about to be replaced, and is to show no failure until then.
  return new Promise(() => {});
}

/** Returns whether the provider gave a new token. It throws if the provider cannot be reached, as that may pass. */
async function refresh(client: Client): Promise<boolean> {
  const manager = await managerFor(client);
  if (!(await manager.getUser())?.refresh_token) return false;
  const resource = client.resource ?? undefined;
  const user = await manager.signinSilent({ resource }).catch((error: Error) => {
    if (error.name === 'ErrorResponse') return null;
    throw new Error(t('common.unreachable'));
  });
  if (user) keepSignIn(client, user);
  return user !== null;
}
