import { Inject } from '@nestjs/common';
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Repository, Revision, StoredType } from '#repository';
import { Requires } from '../access/requires.js';
import { type Connection, PageArgs, pageOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { REPOSITORY } from '../tokens.js';
import { DeletePopulationInput, Deletion, InstanceTypeConnection, matching } from './population.models.js';
import { PopulationArgs, PopulationConnection, PopulationFilterArgs } from './population.models.js';
import { PopulationModel, SearchArgs } from './population.models.js';

@Resolver(() => PopulationModel)
export class PopulationsResolver {
  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {}

  @Query(() => PopulationConnection, { description: 'The latest revision of each, by name.' })
  @Requires('read')
  async populations(@Args() args: PopulationFilterArgs): Promise<Connection<Revision>> {
    const found = matching(await this.repository.list(), args, ({ name }) => name);
    if (!args.holding) return pageOf(found, args);
    const wanted = new Set(args.holding.map((entity) => entity.toLowerCase()));
    const isWanted = ({ entities, count, omitted }: StoredType): boolean =>
      count + omitted > 0 && entities.some((entity) => wanted.has(entity));
    const censuses = await this.repository.typesOf(found);
    const holding = found.filter((_, index) => censuses[index].some(isWanted));
    return pageOf(holding, args);
  }

  @Query(() => PopulationModel, { nullable: true })
  @Requires('read')
  population(@Args() { name, revision }: PopulationArgs): Promise<Revision | undefined> {
    return this.repository.find(revision ? `${name}@${revision}` : name);
  }

  @Mutation(() => Deletion)
  @Requires('write')
  async deletePopulation(@Args('input') { population, force }: DeletePopulationInput): Promise<Deletion> {
    const deleted = await this.repository.delete(population, { force: force ?? false });
    return { name: deleted[0].name, revisions: deleted.map(({ revision }) => revision).sort((a, b) => a - b) };
  }

  @ResolveField(() => Int)
  instanceCount(@Parent() { instances }: Revision): number {
    return instances;
  }

  @ResolveField(() => Int)
  referenceCount(@Parent() { references }: Revision): number {
    return references;
  }

  @ResolveField(() => String)
  schemaName(@Parent() { schema }: Revision): string {
    return schema;
  }

  @ResolveField(() => PopulationConnection, { description: 'All revisions of this name, the newest first.' })
  async revisions(
    @Parent() { name }: Revision,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Revision>> {
    const revisions = await loaders.load('revisions', name, (names) => this.repository.revisionsOf(names));
    return pageOf(
      revisions.toSorted((a, b) => b.revision - a.revision),
      args,
    );
  }

  @ResolveField(() => InstanceTypeConnection, { description: 'The census, the most frequent first.' })
  async types(
    @Parent() revision: Revision,
    @Args() args: SearchArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<StoredType>> {
    const types = await loaders.load('types', revision, (revisions) => this.repository.typesOf(revisions));
    const found = matching(types, args, ({ name }) => name);
    return pageOf(
      found.toSorted((a, b) => b.count + b.omitted - a.count - a.omitted),
      args,
    );
  }
}
