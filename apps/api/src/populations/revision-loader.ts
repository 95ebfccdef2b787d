import { Inject, Injectable } from '@nestjs/common';
import type { Repository, Revision } from '#repository';
import type { RequestLoaders } from '../graphql/context.js';
import { REPOSITORY } from '../tokens.js';

/** Where a product or an occurrence is stored. */
export interface Stored {
  readonly population: string;
  readonly revision: number;
}

export const referenceOf = ({ population, revision }: Stored): string => `${population}@${revision}`;

@Injectable()
export class RevisionLoader {
  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {}

  of(stored: Stored, loaders: RequestLoaders): Promise<Revision> {
    return loaders.load('revision', referenceOf(stored), async (references) => {
      // Rows that span populations are nearly always of their latest revisions.
      const latest = references.length > 1 ? await this.repository.list() : [];
      const known = new Map(latest.map((revision) => [`${revision.name}@${revision.revision}`, revision]));
      return Promise.all(references.map((reference) => known.get(reference) ?? this.repository.resolve(reference)));
    });
  }
}
