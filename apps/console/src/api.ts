import {
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { say } from './language.ts';
import { startOver, token } from './session.ts';

export type Variables = Record<string, unknown>;

export interface Connection<Node> {
  readonly nodes: Node[];
  readonly totalCount: number;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export const PAGE_INFO = 'totalCount pageInfo { hasNextPage endCursor }';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

export async function send(path: string, body?: object): Promise<Response> {
  const headers = { ...(token() && { authorization: `Bearer ${token()}` }), 'content-type': 'application/json' };
  const response = await fetch(
    path,
    body ? { method: 'POST', headers, body: JSON.stringify(body) } : { headers },
  ).catch(() => {
    throw new Error(say('The service cannot be reached.', 'Får ikke kontakt med tjenesten.'));
  });
  if (response.status === 401 && token()) startOver();
  return response;
}

async function bodyOf(response: Response): Promise<Record<string, unknown>> {
  const { data, errors } = (await response.json().catch(() => ({}))) as {
    data?: Record<string, unknown>;
    errors?: { message: string }[];
  };
  if (errors || !data) throw new Error(errors?.[0].message ?? `HTTP ${response.status}`);
  return data;
}

/** The value of the operation's first field. */
export async function ask<T>(query: string, variables?: Variables): Promise<T> {
  return Object.values(await bodyOf(await send('/graphql', { query, variables })))[0] as T;
}

/** Every page of a list. The operation takes `$after`, and `pick` finds the list in its answer. */
export async function askAll<Node, Answer = Connection<Node>>(
  query: string,
  variables: Variables,
  pick = (answer: Answer): Connection<Node> => answer as Connection<Node>,
): Promise<Node[]> {
  const nodes: Node[] = [];
  for (let after: string | null = null; ;) {
    const page = pick(await ask<Answer>(query, { ...variables, after }));
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

export function useAnswer<T>(query: string, variables: Variables = {}): UseQueryResult<T> {
  return useQuery({ queryKey: [query, variables], queryFn: () => ask<T>(query, variables) });
}

export type Pages<Node> = UseInfiniteQueryResult<{ pages: Connection<Node>[] }>;

export function usePages<Node>(query: string, variables: Variables = {}): Pages<Node> {
  return useInfiniteQuery({
    queryKey: [query, variables],
    queryFn: ({ pageParam }) => ask<Connection<Node>>(query, { ...variables, after: pageParam }),
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : undefined),
    placeholderData: keepPreviousData,
  });
}

/** A mutation, after which everything on the page is read again. */
export function useChange<T = unknown>(
  mutation: string,
  onDone?: (result: T) => void,
): UseMutationResult<T, Error, Variables> {
  return useMutation({
    mutationFn: (variables: Variables) => ask<T>(mutation, variables),
    onSuccess: async (result) => {
      await queryClient.invalidateQueries();
      onDone?.(result);
    },
  });
}

export async function download(path: string): Promise<void> {
  const response = await send(path);
  if (!response.ok) await bodyOf(response);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: /([^/?]+)(\?|$)/.exec(path)![1] }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
