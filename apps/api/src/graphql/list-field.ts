import type { Type } from '@nestjs/common';
import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Connection, PageArgs, pageOf } from './connection.js';

/** A resolver, for a module's providers, that serves an array which the parent already holds as a connection. */
export function listField<Name extends string>(
  parent: Type<{ readonly [key in Name]: readonly unknown[] }>,
  name: Name,
  connection: Type<Connection<unknown>>,
  description?: string,
): Type {
  @Resolver(() => parent)
  class ListResolver {
    @ResolveField(name, () => connection, { description })
    list(@Parent() holder: Record<Name, readonly unknown[]>, @Args() args: PageArgs): Connection<unknown> {
      return pageOf(holder[name], args);
    }
  }
  return ListResolver;
}
