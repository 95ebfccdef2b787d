import { Args, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { combineConditions, type Condition, type ConditionRelationship, conditionRelationships } from '#records';
import { conditions, createCondition, deleteCondition, type Evaluation, partsOf, previewCondition } from '#records';
import { relateConditions, updateCondition, updateRelationship } from '#records';
import { type Connection, Loaders, PageArgs, pageOf, RequestLoaders, Requires } from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import {
  CombineConditionsInput,
  ConditionListArgs,
  CreateConditionInput,
  DeleteConditionArgs,
} from './condition.inputs.js';
import { PreviewConditionInput, RelateConditionsInput, RelationshipListArgs } from './condition.inputs.js';
import { UpdateConditionInput, UpdateConditionRelationshipInput } from './condition.inputs.js';
import { ConditionConnection, ConditionModel, ConditionPreviewModel, EvaluationModel } from './condition.models.js';
import { ConditionRelationshipConnection, ConditionRelationshipModel } from './condition.models.js';

@Resolver(() => ConditionModel)
export class ConditionsResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => ConditionConnection)
  @Requires('read')
  conditions(@Args() args: ConditionListArgs): Promise<Connection<Condition>> {
    return this.records.list(conditions, args, { having: { kind: args.kind } });
  }

  @Query(() => ConditionRelationshipConnection)
  @Requires('read')
  conditionRelationships(@Args() args: RelationshipListArgs): Promise<Connection<ConditionRelationship>> {
    const { operator, condition } = args;
    const joins = ({ relatingId, relatedId }: ConditionRelationship): boolean =>
      [relatingId, relatedId].includes(condition ?? '');
    return this.records.list(conditionRelationships, args, {
      having: { operator },
      where: condition ? joins : undefined,
    });
  }

  @Query(() => ConditionPreviewModel, {
    description: 'Computes a condition and each of its parts, and stores nothing.',
  })
  @Requires('read')
  async previewCondition(@Args('input') input: PreviewConditionInput): Promise<ConditionPreviewModel> {
    const parts = await previewCondition(this.records.repository, input);
    return { result: parts[parts.length - 1].result, parts };
  }

  @Mutation(() => ConditionModel)
  @Requires('write')
  createCondition(@Args('input') input: CreateConditionInput): Promise<Condition> {
    return createCondition(this.records.repository, input);
  }

  @Mutation(() => ConditionModel)
  @Requires('write')
  combineConditions(@Args('input') input: CombineConditionsInput): Promise<Condition> {
    return combineConditions(this.records.repository, input);
  }

  @Mutation(() => ConditionModel)
  @Requires('write')
  updateCondition(@Args('input') input: UpdateConditionInput): Promise<Condition> {
    return updateCondition(this.records.repository, input);
  }

  @Mutation(() => ID, {
    description: 'Its parameters and assignments go with it. Refused while a combination uses it.',
  })
  @Requires('write')
  deleteCondition(@Args() { id, withEvaluations }: DeleteConditionArgs): Promise<string> {
    return deleteCondition(this.records.repository, id, withEvaluations ?? false);
  }

  @Mutation(() => ConditionRelationshipModel, { description: 'Stores a relationship that no condition computes.' })
  @Requires('write')
  relateConditions(@Args('input') input: RelateConditionsInput): Promise<ConditionRelationship> {
    return relateConditions(this.records.repository, input);
  }

  @Mutation(() => ConditionRelationshipModel)
  @Requires('write')
  updateConditionRelationship(@Args('input') input: UpdateConditionRelationshipInput): Promise<ConditionRelationship> {
    return updateRelationship(this.records.repository, input);
  }

  @ResolveField(() => ConditionConnection, { description: 'What a combination combines, in order.' })
  async operands(
    @Parent() { operandIds }: Condition,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Condition>> {
    return pageOf(await this.records.many(conditions, operandIds, loaders), args);
  }

  @ResolveField(() => ConditionConnection, { description: 'Itself, then its operands at any depth, each once.' })
  async parts(
    @Parent() { id }: Condition,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Condition>> {
    return pageOf(await loaders.load('condition parts', id, (ids) => partsOf(this.records.repository, ids)), args);
  }

  @ResolveField(() => EvaluationModel, { nullable: true })
  latestEvaluation(@Parent() { id }: Condition, @Loaders() loaders: RequestLoaders): Promise<Evaluation | undefined> {
    return this.records.latest({ conditionId: id }, loaders);
  }
}
