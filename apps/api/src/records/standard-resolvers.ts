import type { Type } from '@nestjs/common';
import { Args, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { deleteRecord, parseId, type RecordKind, type StoredRecord } from '#records';
import { type Connection, Loaders, PageArgs, pageOf, RequestLoaders, Requires } from '../foundations.js';
import { RecordLoader } from './record-loader.js';
import { IdArgs } from './record.models.js';

/** The query `name(id)`. */
export function byIdQuery(name: string, kind: RecordKind<unknown>, model: Type): Type {
  @Resolver(() => model)
  class ByIdResolver {
    constructor(private readonly records: RecordLoader) {}

    @Query(() => model, { name, nullable: true })
    @Requires('read')
    find(@Args() { id }: IdArgs, @Loaders() loaders: RequestLoaders): Promise<unknown> {
      // A malformed id must fail here, and not the batch that it would join.
      parseId(id);
      return this.records.one(kind, id, loaders);
    }
  }
  return ByIdResolver;
}

/** The mutation `name(id)`, which gives the id back. */
export function deleteMutation(name: string, kind: RecordKind<unknown>): Type {
  @Resolver('Mutation')
  class DeleteResolver {
    constructor(private readonly records: RecordLoader) {}

    @Mutation(() => ID, { name, description: 'Refused while another record uses it.' })
    @Requires('write')
    delete(@Args() { id }: IdArgs): Promise<string> {
      return deleteRecord(this.records.repository, kind, id);
    }
  }
  return DeleteResolver;
}

/** A field that gives the record whose id the parent holds under `key`. A file may leave it without one. */
export function linkField(parent: Type, name: string, kind: RecordKind<unknown>, model: Type, key = `${name}Id`): Type {
  @Resolver(() => parent)
  class LinkResolver {
    constructor(private readonly records: RecordLoader) {}

    @ResolveField(name, () => model, { nullable: true })
    follow(@Parent() holder: Record<string, string | undefined>, @Loaders() loaders: RequestLoaders): Promise<unknown> {
      return this.records.one(kind, holder[key], loaders);
    }
  }
  return LinkResolver;
}

/** A field that lists the records which refer to the parent, as `usersKind` reads them. */
export function usersField(parent: Type, name: string, kind: RecordKind<unknown[]>, connection: Type): Type {
  @Resolver(() => parent)
  class UsersResolver {
    constructor(private readonly records: RecordLoader) {}

    @ResolveField(name, () => connection)
    async list(
      @Parent() { id }: StoredRecord,
      @Args() args: PageArgs,
      @Loaders() loaders: RequestLoaders,
    ): Promise<Connection<unknown>> {
      return pageOf((await this.records.one(kind, id, loaders)) ?? [], args);
    }
  }
  return UsersResolver;
}
