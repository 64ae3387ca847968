const KEY = 'samkjor-token';
const REFUSED = 'samkjor-refused';

let outlivesTab = false;

/** By default a token is kept for as long as the tab lives. */
export function staySignedIn(): void {
  outlivesTab = true;
}

function storage(): Storage {
  return outlivesTab ? localStorage : sessionStorage;
}

export function token(): string | null {
  return storage().getItem(KEY);
}

export function keepToken(value: string | null): void {
  if (value) storage().setItem(KEY, value);
  else storage().removeItem(KEY);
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
