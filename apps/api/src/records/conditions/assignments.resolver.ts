import { Injectable, type Type } from '@nestjs/common';
import { Args, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import {
  assign,
  type Assignment,
  assignmentsHeldIn,
  byRevision,
  conditionAssignments,
  type Evaluation,
} from '#records';
import {
  type HeldAssignment,
  instanceNumber,
  type Item,
  itemId,
  reassign,
  type Whereabouts,
  whereaboutsOf,
} from '#records';
import { type Product, productsConcerned } from '#structure';
import { type Connection, Loaders, PageArgs, pageOf, RequestLoaders, Requires } from '../../foundations.js';
import { ProductConnection } from '../../structure/structure.models.js';
import { RecordLoader } from '../record-loader.js';
import { ItemModel, WhereaboutsModel } from '../record.models.js';
import { AssignConditionInput, AssignedConditionsArgs, AssignmentListArgs } from './condition.inputs.js';
import { UpdateConditionAssignmentInput } from './condition.inputs.js';
import { ConditionAssignmentConnection, ConditionAssignmentModel, EvaluationModel } from './condition.models.js';

interface Place {
  readonly population: string;
  readonly revision: number;
  readonly instance: string;
}

type AssignmentAt = HeldAssignment & { readonly products: readonly Product[] };

/** The assignments that hold in a revision, read once for all the products, occurrences and instances of an answer. */
@Injectable()
export class HeldAssignments {
  constructor(private readonly records: RecordLoader) {}

  async in(place: Omit<Place, 'instance'>, loaders: RequestLoaders): Promise<readonly AssignmentAt[]> {
    const { repository } = this.records;
    const found = await loaders.load('held assignments', place, (places) =>
      byRevision(repository, places, async (revision, asked) => {
        const held = await assignmentsHeldIn(repository, revision);
        const products = await productsConcerned(
          repository,
          revision,
          held.map(({ target }) => target),
        );
        const all = held.map((assignment) => ({ ...assignment, products: products.get(assignment.target) ?? [] }));
        return asked.map(() => all);
      }),
    );
    return found ?? [];
  }

  /** For a product, also those on its versions, definitions, occurrences and shapes. */
  async at(place: Place, loaders: RequestLoaders): Promise<AssignmentAt[]> {
    return (await this.in(place, loaders)).filter(
      ({ target, products }) =>
        target === place.instance || products.some(({ instance }) => instance === place.instance),
    );
  }
}

@Resolver(() => ConditionAssignmentModel)
export class AssignmentsResolver {
  constructor(
    private readonly records: RecordLoader,
    private readonly held: HeldAssignments,
  ) {}

  @Query(() => ConditionAssignmentConnection, { description: 'The assignments that a population of records holds.' })
  @Requires('read')
  conditionAssignments(@Args() args: AssignmentListArgs): Promise<Connection<Assignment>> {
    const where = args.itemPopulation ? ({ item }: Assignment) => item?.population === args.itemPopulation : undefined;
    return this.records.list(conditionAssignments, args, { having: { assignedId: args.condition }, where });
  }

  @Query(() => ConditionAssignmentConnection, {
    description: 'The assignments, of any population, to the instances of this one, also to their earlier revisions.',
  })
  @Requires('read')
  async assignedConditions(
    @Args() args: AssignedConditionsArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Assignment>> {
    const { name: population, revision } = await this.records.repository.resolve(args.population);
    if (!args.instance) return pageOf(await this.held.in({ population, revision }, loaders), args);
    const instance = String(instanceNumber(args.instance));
    return pageOf(await this.held.at({ population, revision, instance }, loaders), args);
  }

  @Mutation(() => ConditionAssignmentModel)
  @Requires('write')
  assignCondition(@Args('input') { condition, item }: AssignConditionInput): Promise<Assignment> {
    return assign(this.records.repository, conditionAssignments, condition, item);
  }

  @Mutation(() => ConditionAssignmentModel)
  @Requires('write')
  updateConditionAssignment(@Args('input') { id, item }: UpdateConditionAssignmentInput): Promise<Assignment> {
    return reassign(this.records.repository, id, item);
  }

  @ResolveField(() => EvaluationModel, {
    nullable: true,
    description: "The condition's latest evaluation that is about this item, or about no item.",
  })
  async latestEvaluation(
    @Parent() { assignedId, item }: Assignment,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Evaluation | undefined> {
    return assignedId === undefined ? undefined : this.records.latest({ conditionId: assignedId, item }, loaders);
  }

  @ResolveField(() => ProductConnection, {
    description: 'The products that the item is about: in the revision that was asked for, or else in its own.',
  })
  async products(
    @Parent() assignment: Partial<AssignmentAt>,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Product>> {
    const { id, item, products } = assignment;
    const held = products || !item ? [] : await this.held.in(item, loaders);
    return pageOf(products ?? held.find((other) => other.id === id)?.products ?? [], args);
  }
}

@Resolver(() => ItemModel)
export class ItemsResolver {
  constructor(private readonly records: RecordLoader) {}

  @ResolveField(() => ID)
  id(@Parent() item: Item): string {
    return itemId(item);
  }

  @ResolveField(() => WhereaboutsModel)
  latest(@Parent() item: Item, @Loaders() loaders: RequestLoaders): Promise<Whereabouts> {
    return loaders.load('whereabouts', item, (items) => whereaboutsOf(this.records.repository, items));
  }
}

/** The field `conditions` of a product, an occurrence or an instance. */
export function conditionsField(parent: Type<Place>): Type {
  @Resolver(() => parent)
  class ConditionsFieldResolver {
    constructor(private readonly held: HeldAssignments) {}

    @ResolveField(() => ConditionAssignmentConnection, { description: 'The conditions that are assigned to it.' })
    async conditions(
      @Parent() place: Place,
      @Args() args: PageArgs,
      @Loaders() loaders: RequestLoaders,
    ): Promise<Connection<Assignment>> {
      return pageOf(await this.held.at(place, loaders), args);
    }
  }
  return ConditionsFieldResolver;
}
