import type { Repository, Revision } from '#repository';
import type { Output } from './output.js';

/** Opens the repository, starting the local Neo4j if need be, and closes it after `work`. */
export async function withRepository<T>(output: Output, work: (repository: Repository) => Promise<T>): Promise<T> {
  const { Repository } = await import('#repository');
  const repository = await Repository.open({ onNotice: (message) => output.note(message) });
  try {
    return await work(repository);
  } finally {
    await repository.close();
  }
}

export function withRevision<T>(
  output: Output,
  population: string,
  work: (repository: Repository, revision: Revision) => Promise<T>,
): Promise<T> {
  return withRepository(output, async (repository) => work(repository, await repository.resolve(population)));
}
