import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import {
  type Chance,
  conditionProbability,
  createDistribution,
  createProbability,
  curveOf,
  type CurvePoint,
} from '#records';
import {
  deriveProbability,
  type Distribution,
  distributions,
  probabilities,
  type Probability,
  type Region,
} from '#records';
import { updateDistribution, updateProbability } from '#records';
import { type Connection, listField, pageOf, Requires } from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import { byIdQuery, deleteMutation } from '../standard-resolvers.js';
import {
  ConditionProbabilityArgs,
  CreateDistributionInput,
  CreateProbabilityInput,
  CurveArgs,
} from './probability.inputs.js';
import { DeriveProbabilityInput, DistributionListArgs, ProbabilityListArgs } from './probability.inputs.js';
import { UpdateDistributionInput, UpdateProbabilityInput } from './probability.inputs.js';
import { ConditionProbabilityModel, CurvePointConnection, DistributionConnection } from './probability.models.js';
import {
  DistributionModel,
  NamedNumberConnection,
  ProbabilityConnection,
  ProbabilityModel,
} from './probability.models.js';

const DEFAULT_POINTS = 120;
/** Sampling may keep a core busy for a while, so one operation can ask for it about fifty times. */
const SAMPLING_COST = 20_000;

function curve(distribution: Distribution | undefined, args: CurveArgs, region?: Region): Connection<CurvePoint> {
  return pageOf(distribution?.law ? curveOf(distribution.law, args.points ?? DEFAULT_POINTS, region) : [], args);
}

@Resolver(() => DistributionModel)
class DistributionsResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => DistributionConnection)
  @Requires('read')
  distributions(@Args() args: DistributionListArgs): Promise<Connection<Distribution>> {
    return this.records.list(distributions, args, { having: { kind: args.kind } });
  }

  @Mutation(() => DistributionModel)
  @Requires('write')
  createDistribution(@Args('input') input: CreateDistributionInput): Promise<Distribution> {
    return createDistribution(this.records.repository, input);
  }

  @Mutation(() => DistributionModel, { description: 'The probabilities that derive from it are computed again.' })
  @Requires('write')
  updateDistribution(@Args('input') input: UpdateDistributionInput): Promise<Distribution> {
    return updateDistribution(this.records.repository, input);
  }

  @ResolveField(() => CurvePointConnection, { description: 'Empty when it cannot be computed.' })
  curve(@Parent() distribution: Distribution, @Args() args: CurveArgs): Connection<CurvePoint> {
    return curve(distribution, args);
  }
}

@Resolver(() => ProbabilityModel)
class ProbabilitiesResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => ProbabilityConnection)
  @Requires('read')
  probabilities(@Args() args: ProbabilityListArgs): Promise<Connection<Probability>> {
    return this.records.list(probabilities, args, { having: { kind: args.kind, disagrees: args.disagrees } });
  }

  @Query(() => ConditionProbabilityModel, {
    complexity: SAMPLING_COST,
    description: 'The chance that a condition holds when its parameters follow distributions.',
  })
  @Requires('read')
  conditionProbability(@Args() args: ConditionProbabilityArgs): Promise<Chance> {
    return conditionProbability(this.records.repository, args);
  }

  @Mutation(() => ProbabilityModel)
  @Requires('write')
  createProbability(@Args('input') input: CreateProbabilityInput): Promise<Probability> {
    return createProbability(this.records.repository, input);
  }

  @Mutation(() => ProbabilityModel)
  @Requires('write')
  deriveProbability(@Args('input') input: DeriveProbabilityInput): Promise<Probability> {
    return deriveProbability(this.records.repository, input);
  }

  @Mutation(() => ProbabilityModel)
  @Requires('write')
  updateProbability(@Args('input') input: UpdateProbabilityInput): Promise<Probability> {
    return updateProbability(this.records.repository, input);
  }

  @ResolveField(() => CurvePointConnection, { description: "Its distribution's curve, with its region marked." })
  curve(@Parent() { distribution, region }: Probability, @Args() args: CurveArgs): Connection<CurvePoint> {
    return curve(distribution, args, region);
  }
}

export const PROBABILITY_PROVIDERS = [
  DistributionsResolver,
  byIdQuery('distribution', distributions, DistributionModel),
  deleteMutation('deleteDistribution', distributions),
  listField(DistributionModel, 'parameters', NamedNumberConnection),

  ProbabilitiesResolver,
  byIdQuery('probability', probabilities, ProbabilityModel),
  deleteMutation('deleteProbability', probabilities),
  listField(ProbabilityModel, 'parameters', NamedNumberConnection, 'What it is derived with, in order.'),
];
