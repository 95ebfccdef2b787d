import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import { createModelParameter, type ModelParameter, modelParameters, type ParameterRelationship } from '#records';
import { parameterRelationships, relateParameters, updateModelParameter, updateParameterRelationship } from '#records';
import { type Connection, listField, Requires } from '../../foundations.js';
import { RecordLoader } from '../record-loader.js';
import { ValueConnection } from '../record.models.js';
import { byIdQuery, deleteMutation, linkField } from '../standard-resolvers.js';
import { ClassConnection, CreateModelParameterInput, ModelParameterConnection } from './parameter.models.js';
import { ModelParameterListArgs, ModelParameterModel, ParameterRelationshipConnection } from './parameter.models.js';
import {
  ParameterRelationshipListArgs,
  ParameterRelationshipModel,
  RelateParametersInput,
} from './parameter.models.js';
import { UpdateModelParameterInput, UpdateParameterRelationshipInput } from './parameter.models.js';

@Resolver(() => ModelParameterModel)
class ParametersResolver {
  constructor(private readonly records: RecordLoader) {}

  @Query(() => ModelParameterConnection)
  @Requires('read')
  modelParameters(@Args() args: ModelParameterListArgs): Promise<Connection<ModelParameter>> {
    const where = args.class ? ({ classes }: ModelParameter) => classes.some(({ id }) => id === args.class) : undefined;
    return this.records.list(modelParameters, args, { having: { direction: args.direction }, where });
  }

  @Query(() => ParameterRelationshipConnection)
  @Requires('read')
  parameterRelationships(@Args() args: ParameterRelationshipListArgs): Promise<Connection<ParameterRelationship>> {
    const having = { relatingId: args.relating, relatedId: args.related };
    return this.records.list(parameterRelationships, args, { having });
  }

  @Mutation(() => ModelParameterModel)
  @Requires('write')
  createModelParameter(@Args('input') input: CreateModelParameterInput): Promise<ModelParameter> {
    return createModelParameter(this.records.repository, input);
  }

  @Mutation(() => ModelParameterModel)
  @Requires('write')
  updateModelParameter(@Args('input') input: UpdateModelParameterInput): Promise<ModelParameter> {
    return updateModelParameter(this.records.repository, input);
  }

  @Mutation(() => ParameterRelationshipModel)
  @Requires('write')
  relateParameters(@Args('input') input: RelateParametersInput): Promise<ParameterRelationship> {
    return relateParameters(this.records.repository, input);
  }

  @Mutation(() => ParameterRelationshipModel)
  @Requires('write')
  updateParameterRelationship(@Args('input') input: UpdateParameterRelationshipInput): Promise<ParameterRelationship> {
    return updateParameterRelationship(this.records.repository, input);
  }
}

export const PARAMETER_PROVIDERS = [
  ParametersResolver,
  byIdQuery('modelParameter', modelParameters, ModelParameterModel),
  deleteMutation('deleteModelParameter', modelParameters),
  listField(ModelParameterModel, 'classes', ClassConnection, 'Without those that give its direction.'),
  listField(ModelParameterModel, 'values', ValueConnection, 'Every value that represents it, each with its role.'),

  byIdQuery('parameterRelationship', parameterRelationships, ParameterRelationshipModel),
  deleteMutation('deleteParameterRelationship', parameterRelationships),
  linkField(ParameterRelationshipModel, 'relating', modelParameters, ModelParameterModel),
  linkField(ParameterRelationshipModel, 'related', modelParameters, ModelParameterModel),
];
