import { print } from '@0no-co/graphql.web';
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
import type { TadaDocumentNode } from 'gql.tada';
import { type Answer, ask, type Connection } from './client.ts';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

interface Asking {
  /** It is asked again this often. */
  readonly everyMs?: number;
  /** It is not asked yet. */
  readonly isOff?: boolean;
  /** It is not asked again after a change, for as long as it is shown. */
  readonly isOnce?: boolean;
}

export function useAnswer<Data, Variables>(
  query: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { everyMs, isOff, isOnce }: Asking = {},
): UseQueryResult<Answer<Data>> {
  return useQuery({
    queryKey: [print(query), variables],
    queryFn: () => ask(query, variables),
    refetchInterval: everyMs,
    enabled: !isOff,
    ...(isOnce && { staleTime: 'static', gcTime: 0 }),
  });
}

export type Pages<Node> = UseInfiniteQueryResult<{ pages: Connection<Node>[] }>;

/** One row of the list that a query asks for. */
export type NodeOf<Data> = Answer<Data> extends { nodes: (infer Node)[] } ? Node : never;

/** A list that is read a page at a time. The query takes `$after`. */
export function usePages<Data extends Record<string, Connection<unknown>>, Variables extends { after?: string | null }>(
  query: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { everyMs }: Pick<Asking, 'everyMs'> = {},
): Pages<NodeOf<Data>> {
  return useInfiniteQuery({
    queryKey: [print(query), variables],
    queryFn: async ({ pageParam }) =>
      (await ask(query, { ...variables, after: pageParam })) as Connection<NodeOf<Data>>,
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : undefined),
    placeholderData: keepPreviousData,
    refetchInterval: everyMs,
  });
}

/** Work that changes something, after which everything on the page is read again. */
export function useAction<Result, Input = void>(
  act: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => act(input),
    onSuccess: async (result) => {
      await queryClient.invalidateQueries();
      onDone?.(result);
    },
  });
}

/** An action that is one mutation. */
export function useChange<Data, Variables>(
  mutation: TadaDocumentNode<Data, Variables>,
  onDone?: (result: Answer<Data>) => void,
): UseMutationResult<Answer<Data>, Error, Variables> {
  return useAction((variables: Variables) => ask(mutation, variables), onDone);
}
