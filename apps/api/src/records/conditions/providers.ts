import { conditionAssignments, conditionParameters, conditionRelationships, conditions } from '#records';
import { evaluationAssignments, evaluations, evaluationValues, usersKind } from '#records';
import { listField } from '../../foundations.js';
import { InstanceModel } from '../../instances/instance.models.js';
import { OccurrenceModel, ProductModel } from '../../structure/structure.models.js';
import { byIdQuery, deleteMutation, linkField, usersField } from '../standard-resolvers.js';
import { AssignmentsResolver, conditionsField, HeldAssignments, ItemsResolver } from './assignments.resolver.js';
import * as models from './condition.models.js';
import { ConditionsResolver } from './conditions.resolver.js';
import { EvaluationParametersResolver, EvaluationsResolver } from './evaluations.resolver.js';

const { ConditionModel, ConditionAssignmentModel, ConditionRelationshipModel, ConditionParameterModel } = models;
const { EvaluationModel, EvaluationAssignmentModel, EvaluationParameterModel, RelatedConditionParameterModel } = models;

const assignmentsOfCondition = usersKind(conditions, conditionAssignments, conditionAssignments.attribute);
const assignmentsOfEvaluation = usersKind(evaluations, evaluationAssignments, evaluationAssignments.attribute);
const valuesOfEvaluation = usersKind(evaluations, evaluationValues, 'condition_evaluation');

export const CONDITION_PROVIDERS = [
  ConditionsResolver,
  byIdQuery('condition', conditions, ConditionModel),
  listField(ConditionModel, 'parameters', models.ConditionParameterConnection),
  listField(models.ConditionPreviewModel, 'parts', models.PartResultConnection, 'Each after its operands.'),
  usersField(ConditionModel, 'assignments', assignmentsOfCondition, models.ConditionAssignmentConnection),

  byIdQuery('conditionRelationship', conditionRelationships, ConditionRelationshipModel),
  deleteMutation('deleteConditionRelationship', conditionRelationships),
  linkField(ConditionRelationshipModel, 'relating', conditions, ConditionModel),
  linkField(ConditionRelationshipModel, 'related', conditions, ConditionModel),

  AssignmentsResolver,
  HeldAssignments,
  ItemsResolver,
  byIdQuery('conditionAssignment', conditionAssignments, ConditionAssignmentModel),
  deleteMutation('deleteConditionAssignment', conditionAssignments),
  linkField(ConditionAssignmentModel, 'condition', conditions, ConditionModel, 'assignedId'),
  ...[ProductModel, OccurrenceModel, InstanceModel].map(conditionsField),

  EvaluationsResolver,
  EvaluationParametersResolver,
  byIdQuery('evaluation', evaluations, EvaluationModel),
  deleteMutation('deleteEvaluation', evaluations),
  deleteMutation('deleteEvaluationAssignment', evaluationAssignments),
  linkField(EvaluationModel, 'condition', conditions, ConditionModel),
  usersField(EvaluationModel, 'values', valuesOfEvaluation, models.EvaluationParameterConnection),
  usersField(EvaluationModel, 'assignments', assignmentsOfEvaluation, models.EvaluationAssignmentConnection),
  linkField(EvaluationAssignmentModel, 'evaluation', evaluations, EvaluationModel, 'assignedId'),
  listField(EvaluationParameterModel, 'links', models.RelatedConditionParameterConnection),
  linkField(RelatedConditionParameterModel, 'conditionParameter', conditionParameters, ConditionParameterModel),
  linkField(
    RelatedConditionParameterModel,
    'conditionEvaluationParameter',
    evaluationValues,
    EvaluationParameterModel,
    'evaluationParameterId',
  ),
];
