import { type Graph, type GraphSettings, openGraph } from '#graph';
import { Repository } from '#repository';

/** A repository none of whose reads outlasts `queryMs`, whichever library makes them. */
export async function openLimitedRepository(settings: GraphSettings, queryMs: number): Promise<Repository> {
  const graph = await openGraph(settings);
  const limited: Graph = {
    settings,
    get transactionCount() {
      return graph.transactionCount;
    },
    read: (text, parameters, options) =>
      graph.read(text, parameters, { ...options, timeoutMs: Math.min(options?.timeoutMs ?? queryMs, queryMs) }),
    write: (work, options) => graph.write(work, options),
    bookmarks: () => graph.bookmarks(),
    catchUp: (bookmarks) => graph.catchUp(bookmarks),
    close: () => graph.close(),
  };
  return Repository.open({ graph: limited });
}
