import { Module } from '@nestjs/common';
import { EntityResolver, PopulationSchemaResolver, RuleResolver, SchemasResolver } from './schemas.resolver.js';

@Module({ providers: [SchemasResolver, PopulationSchemaResolver, EntityResolver, RuleResolver] })
export class SchemasModule {}
