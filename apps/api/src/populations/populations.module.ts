import { Global, Module } from '@nestjs/common';
import { listField } from '../graphql/list-field.js';
import { ProblemConnection } from '../graphql/problem.model.js';
import { PopulationModel } from './population.models.js';
import { PopulationsController } from './populations.controller.js';
import { PopulationsResolver } from './populations.resolver.js';
import { RevisionLoader } from './revision-loader.js';

@Global()
@Module({
  controllers: [PopulationsController],
  providers: [
    PopulationsResolver,
    RevisionLoader,
    listField(PopulationModel, 'warnings', ProblemConnection, 'From its import.'),
  ],
  exports: [RevisionLoader],
})
export class PopulationsModule {}
