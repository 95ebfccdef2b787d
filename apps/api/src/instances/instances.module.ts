import { Module } from '@nestjs/common';
import { Attributes } from './attributes.js';
import { ExpressionsResolver } from './expressions.resolver.js';
import { InstanceLoader } from './instance-loader.js';
import { AttributesResolver, InstancesResolver, LinksResolver } from './instances.resolver.js';
import { PopulationInstancesResolver } from './instances.resolver.js';

@Module({
  providers: [
    InstanceLoader,
    Attributes,
    PopulationInstancesResolver,
    InstancesResolver,
    AttributesResolver,
    LinksResolver,
    ExpressionsResolver,
  ],
  exports: [InstanceLoader],
})
export class InstancesModule {}
