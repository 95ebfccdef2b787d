import { Field, Int, ObjectType } from '@nestjs/graphql';
import { connectionType } from './connection.js';

@ObjectType('Problem', { description: 'A warning or a failure. `code` is stable.' })
export class ProblemModel {
  @Field(() => String) code!: string;
  @Field(() => String) message!: string;
  @Field(() => Int, { nullable: true }) line?: number;
  @Field(() => Int, { nullable: true }) column?: number;
}

export const ProblemConnection = connectionType(ProblemModel, 'Problem');
