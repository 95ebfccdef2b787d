import { Module } from '@nestjs/common';
import { listField } from '../graphql/list-field.js';
import { ProblemConnection } from '../graphql/problem.model.js';
import { ImportResultModel } from './job.models.js';
import { JobsController } from './jobs.controller.js';
import { JobsResolver } from './jobs.resolver.js';

@Module({
  controllers: [JobsController],
  providers: [JobsResolver, listField(ImportResultModel, 'warnings', ProblemConnection)],
})
export class JobsModule {}
