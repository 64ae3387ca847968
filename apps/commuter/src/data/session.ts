import { forgetSignIn, keepToken } from '@samkjor/web';
import { forgetLastKnown } from './last-known.ts';
import { dropPush } from './push.ts';

const BASE = import.meta.env.BASE_URL;

/** Opens the app afresh, with a session's token. */
export function enter(session: string): Promise<never> {
  forgetSignIn();
  keepToken(session);
  return reopenAt('');
}

/** Leaves nothing of them on the phone. */
export async function leave(page = ''): Promise<never> {
  forgetSignIn();
  forgetLastKnown();
  await dropPush();
  return reopenAt(page);
}

/** It never resolves, so whatever waits for it looks busy until the page is replaced. */
export function reopenAt(page: string): Promise<never> {
  location.replace(BASE + page);
  return new Promise(() => {});
}
