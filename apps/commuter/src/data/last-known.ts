import { print } from '@0no-co/graphql.web';
import { type Answer, ask, type TadaDocumentNode, token } from '@samkjor/web';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';

const PREFIX = 'samkjor-last-known ';
/** The subscription tells of changes at once. This is for a network that lets no WebSocket through. */
export const REFRESH_MS = 60_000;

interface Kept<Value> {
  /** The token and the query. It is of no use to another person, nor to a newer app that asks for more. */
  readonly asked: string;
  readonly at: number;
  readonly value: Value;
}

/** Like `useAnswer`, but the answer is kept on the phone, and is there at once when the app is opened again. */
export function useLastKnown<Data>(
  name: string,
  query: TadaDocumentNode<Data, Record<string, never>>,
): UseQueryResult<Answer<Data>> {
  const asked = (): string => `${token()} ${print(query)}`;
  const read = (): Kept<Answer<Data>> | undefined => {
    const kept = JSON.parse(localStorage.getItem(PREFIX + name) ?? 'null') as Kept<Answer<Data>> | null;
    return kept?.asked === asked() ? kept : undefined;
  };
  const askAndKeep = async (): Promise<Answer<Data>> => {
    const kept = { asked: asked(), value: await ask(query, {}), at: Date.now() };
    // They may have signed out meanwhile.
    if (kept.asked === asked()) localStorage.setItem(PREFIX + name, JSON.stringify(kept));
    return kept.value;
  };
  return useQuery({
    queryKey: [name],
    queryFn: askAndKeep,
    initialData: () => read()?.value as Answer<Data>,
    initialDataUpdatedAt: () => read()?.at,
    refetchInterval: REFRESH_MS,
    refetchOnReconnect: true,
  });
}

export function forgetLastKnown(): void {
  for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) localStorage.removeItem(key);
}
