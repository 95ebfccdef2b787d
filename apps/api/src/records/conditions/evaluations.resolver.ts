import { Args, Float, Mutation, Parent, Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { type Assignment, assign, byRevision, type Condition, conditionParameters, convertIfPossible } from '#records';
import { evaluateReadings, type Evaluation, evaluationAssignments, type EvaluationValue } from '#records';
import { historiesOf, type HistoryFilter, locateItems, type Reading } from '#records';
import {
  type Connection,
  connectionOf,
  EventBus,
  Loaders,
  RequestLoaders,
  Requires,
  windowOf,
} from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import { AssignEvaluationInput, EvaluateConditionInput, EvaluateConditionsInput } from './condition.inputs.js';
import { EvaluationAddedArgs, EvaluationListArgs, HistoryArgs } from './condition.inputs.js';
import {
  ConditionModel,
  EvaluationAssignmentModel,
  EvaluationConnection,
  EvaluationModel,
} from './condition.models.js';
import { EvaluationParameterModel } from './condition.models.js';

const TOPIC = 'evaluations';

@Resolver(() => ConditionModel)
export class EvaluationsResolver {
  constructor(
    private readonly records: RecordLoader,
    private readonly events: EventBus,
  ) {}

  @Query(() => EvaluationConnection, { name: 'evaluations', description: 'Of all conditions, in order of time.' })
  @Requires('read')
  async ofPopulation(@Args() args: EvaluationListArgs): Promise<Connection<Evaluation>> {
    const { repository } = this.records;
    const revision = await repository.resolve(args.population);
    const [{ items, total }] = await historiesOf(repository, revision, [undefined], await this.filterOf(args));
    return connectionOf(items, windowOf(args), total);
  }

  @ResolveField('evaluations', () => EvaluationConnection, { description: 'In order of time.' })
  async ofCondition(
    @Parent() condition: Condition,
    @Args() args: HistoryArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Evaluation>> {
    const { repository } = this.records;
    const page = await loaders.load(`history ${JSON.stringify(args)}`, condition, async (all) => {
      const filter = await this.filterOf(args);
      const numbers = (asked: readonly Condition[]): number[] => asked.map(({ instance }) => Number(instance));
      return byRevision(repository, all, (revision, asked) =>
        historiesOf(repository, revision, numbers(asked), filter),
      );
    });
    return connectionOf(page?.items ?? [], windowOf(args), page?.total ?? 0);
  }

  @Mutation(() => EvaluationModel)
  @Requires('write')
  async evaluateCondition(@Args('input') reading: EvaluateConditionInput): Promise<Evaluation> {
    return (await this.evaluate([reading]))[0];
  }

  @Mutation(() => EvaluationConnection, { description: 'In one transaction and in order: all readings, or none.' })
  @Requires('write')
  async evaluateConditions(@Args('input') { readings }: EvaluateConditionsInput): Promise<Connection<Evaluation>> {
    return connectionOf(await this.evaluate(readings), { offset: 0, limit: readings.length }, readings.length);
  }

  @Mutation(() => EvaluationAssignmentModel)
  @Requires('write')
  assignEvaluation(@Args('input') { evaluation, item }: AssignEvaluationInput): Promise<Assignment> {
    return assign(this.records.repository, evaluationAssignments, evaluation, item);
  }

  @Subscription(() => EvaluationModel, {
    resolve: (evaluation: Evaluation) => evaluation,
    description: 'Each evaluation that is made through the API from now on.',
  })
  @Requires('read')
  evaluationAdded(@Args() { population, condition, result }: EvaluationAddedArgs): AsyncIterator<Evaluation> {
    return this.events.subscribe<Evaluation>(
      TOPIC,
      (added) =>
        (!population || [added.population, `${added.population}@${added.revision}`].includes(population)) &&
        added.conditionId === (condition ?? added.conditionId) &&
        added.result === (result ?? added.result),
    );
  }

  private async evaluate(readings: readonly Reading[]): Promise<Evaluation[]> {
    const stored = await evaluateReadings(this.records.repository, readings);
    await Promise.all(stored.map((evaluation) => this.events.publish(TOPIC, evaluation)));
    return stored;
  }

  private async filterOf(args: HistoryArgs): Promise<HistoryFilter> {
    const [item] = await locateItems(this.records.repository, [args.item]);
    return { ...args, item, window: windowOf(args) };
  }
}

@Resolver(() => EvaluationParameterModel)
export class EvaluationParametersResolver {
  constructor(private readonly records: RecordLoader) {}

  @ResolveField(() => Float, { nullable: true, description: 'The number in the unit that its parameter now has.' })
  async converted(
    @Parent() { number, unit, links }: EvaluationValue,
    @Loaders() loaders: RequestLoaders,
  ): Promise<number | undefined> {
    const parameter = await this.records.one(conditionParameters, links[0]?.conditionParameterId, loaders);
    return number !== undefined && unit && parameter?.unit ? convertIfPossible(number, unit, parameter.unit) : number;
  }
}
