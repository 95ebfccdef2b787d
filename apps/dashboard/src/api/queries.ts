import { keepPreviousData, QueryClient, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import type { QueryFilters, UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { request } from './client.js';
import type { TypedDocumentString } from './operations.generated.js';

export const cache = new QueryClient({
  defaultOptions: {
    // A server on this machine answers even when the browser believes that it is offline.
    queries: { retry: false, staleTime: 10_000, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

const SETTLE_MS = 300;
const REFRESHED: QueryFilters = { predicate: ({ queryKey }) => queryKey[0] !== 'job' };
let wanted = false;
let refreshing = false;

/** Events come in bursts, and one reading serves them all. */
export function refreshSoon(): void {
  wanted = true;
  if (!refreshing) void refresh();
}

async function refresh(): Promise<void> {
  refreshing = true;
  while (wanted) {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    // A reading that is under way may finish, but it began before the event, so another must follow.
    wanted = cache.isFetching(REFRESHED) > 0;
    await cache.invalidateQueries(REFRESHED, { cancelRefetch: false });
  }
  refreshing = false;
}

/** What a view needs to show loading, a failure or the data. */
export interface Loadable<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

export function useApi<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true, keepPrevious = false } = {},
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [String(operation), variables],
    queryFn: ({ signal }) => request(operation, variables, { signal }),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    enabled,
  });
}

/** A change may show anywhere, so all that is on the screen is read again before it counts as done. */
export function useChange<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
): UseMutationResult<Result, Error, Variables> {
  return useMutation({
    mutationFn: (variables: Variables) => request(operation, variables),
    onSuccess: () => cache.invalidateQueries(),
  });
}

interface Connection<Row> {
  readonly nodes: readonly Row[];
  readonly totalCount: number;
  readonly pageInfo: { readonly endCursor: string | null; readonly hasNextPage: boolean };
}

export interface Rows<Row> extends Loadable<readonly Row[]> {
  readonly total: number;
  readonly hasMore: boolean;
  readonly busy: boolean;
  readonly loadMore: () => void;
}

/** The rows of a connection, page after page. The old rows stay on the screen while a filter changes. */
export function useRows<Result, Variables extends { after?: string | null }, Row>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
  connectionOf: (result: Result) => Connection<Row> | null | undefined,
): Rows<Row> {
  const query = useInfiniteQuery({
    queryKey: [String(operation), variables],
    initialPageParam: null as string | null,
    queryFn: async ({ pageParam: after, signal }) =>
      connectionOf(await request(operation, { ...variables, after }, { signal })) ?? null,
    getNextPageParam: (page) => (page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null),
    placeholderData: keepPreviousData,
  });
  const pages = query.data?.pages;
  return {
    data: useMemo(() => pages?.flatMap((page) => page?.nodes ?? []), [pages]),
    error: query.error,
    refetch: query.refetch,
    total: pages?.at(-1)?.totalCount ?? 0,
    hasMore: query.hasNextPage,
    busy: query.isFetching,
    loadMore: () => void query.fetchNextPage({ cancelRefetch: false }),
  };
}
