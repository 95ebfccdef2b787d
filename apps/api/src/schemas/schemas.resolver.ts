import { Inject } from '@nestjs/common';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Repository, Revision } from '#repository';
import { Requires } from '../access/requires.js';
import { type Connection, mapNodes, PageArgs, pageOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { matching, PopulationModel, SearchArgs } from '../populations/population.models.js';
import { ReaderThreads } from '../threads/reader-threads.js';
import type { CompiledRule } from '../threads/readings.js';
import { REPOSITORY } from '../tokens.js';
import { declarationModelOf, entityModelOf, ruleModelOf } from './declarations.js';
import { narrowestAttributes } from './narrowest-attributes.js';
import { keyOfSource, loadSchemaOf } from './schema-source.js';
import { AttributeDeclarationConnection, type AttributeDeclarationModel, Engine } from './schema.models.js';
import { EntityConnection, EntityModel, NameArgs, RuleConnection, RuleFilterArgs } from './schema.models.js';
import { RuleModel, SchemaArgs, SchemaConnection, SchemaModel } from './schema.models.js';

@Resolver(() => SchemaModel)
export class SchemasResolver {
  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {}

  @Query(() => SchemaConnection, { description: "Those that this server has. A population's own is stored with it." })
  @Requires('read')
  async schemas(@Args() args: PageArgs): Promise<Connection<SchemaModel>> {
    return mapNodes(pageOf(await this.repository.catalog.list(), args), ({ name }) => ({ name, source: { name } }));
  }

  @Query(() => SchemaModel)
  @Requires('read')
  async schema(@Args() { name }: SchemaArgs): Promise<SchemaModel> {
    await loadSchemaOf({ name }, this.repository);
    return { name, source: { name } };
  }

  @ResolveField(() => EntityConnection, { description: 'By name.' })
  async entities(@Parent() { source }: SchemaModel, @Args() args: SearchArgs): Promise<Connection<EntityModel>> {
    const { entities } = await loadSchemaOf(source, this.repository);
    const names = matching([...entities.keys()].sort(), args, (name) => name);
    return mapNodes(pageOf(names, args), (name) => entityModelOf(entities.get(name)!, source));
  }

  @ResolveField(() => EntityModel, { nullable: true })
  async entity(@Parent() { source }: SchemaModel, @Args() { name }: NameArgs): Promise<EntityModel | undefined> {
    const entity = (await loadSchemaOf(source, this.repository)).entities.get(name.toLowerCase());
    return entity && entityModelOf(entity, source);
  }

  @ResolveField(() => RuleConnection)
  async rules(@Parent() { source }: SchemaModel, @Args() args: RuleFilterArgs): Promise<Connection<RuleModel>> {
    const { rules } = await loadSchemaOf(source, this.repository);
    const found = matching(rules, args, ({ name }) => name).filter(({ kind }) => kind === (args.kind ?? kind));
    return mapNodes(pageOf(found, args), (rule) => ruleModelOf(rule, source));
  }

  @ResolveField(() => RuleModel, { nullable: true })
  async rule(@Parent() { source }: SchemaModel, @Args() args: NameArgs): Promise<RuleModel | undefined> {
    const { rules } = await loadSchemaOf(source, this.repository);
    const rule = rules.find(({ name }) => name === args.name.toLowerCase());
    return rule && ruleModelOf(rule, source);
  }
}

@Resolver(() => PopulationModel)
export class PopulationSchemaResolver {
  @ResolveField(() => SchemaModel, { description: 'The schema as it was when this revision was bound.' })
  schema(@Parent() revision: Revision): SchemaModel {
    return { name: revision.schema, source: { revision } };
  }
}

@Resolver(() => EntityModel)
export class EntityResolver {
  @ResolveField(() => AttributeDeclarationConnection, { description: 'Inherited ones first.' })
  attributes(@Parent() { entity }: EntityModel, @Args() args: PageArgs): Connection<AttributeDeclarationModel> {
    return mapNodes(pageOf(narrowestAttributes(entity.lineage), args), declarationModelOf);
  }

  @ResolveField(() => RuleConnection, { description: 'Inherited ones first.' })
  rules(@Parent() { entity, source }: EntityModel, @Args() args: PageArgs): Connection<RuleModel> {
    const rules = entity.lineage.flatMap((supertype) => supertype.rules);
    return mapNodes(pageOf(rules, args), (rule) => ruleModelOf(rule, source));
  }
}

@Resolver(() => RuleModel)
export class RuleResolver {
  constructor(private readonly readers: ReaderThreads) {}

  @ResolveField(() => Engine, { nullable: true, description: 'Null for a rule that a user brought to one check.' })
  async engine(@Parent() rule: RuleModel, @Loaders() loaders: RequestLoaders): Promise<string | undefined> {
    return (await this.compiled(rule, loaders))?.engine;
  }

  @ResolveField(() => String, { nullable: true, description: 'Its query, which takes `$population`.' })
  async cypher(@Parent() rule: RuleModel, @Loaders() loaders: RequestLoaders): Promise<string | undefined> {
    return (await this.compiled(rule, loaders))?.cypher;
  }

  @ResolveField(() => String, { nullable: true, description: 'Why it runs in memory.' })
  async reason(@Parent() rule: RuleModel, @Loaders() loaders: RequestLoaders): Promise<string | undefined> {
    return (await this.compiled(rule, loaders))?.reason;
  }

  private async compiled({ name, source }: RuleModel, loaders: RequestLoaders): Promise<CompiledRule | undefined> {
    if (!source) return undefined;
    return loaders.load(`rules of ${keyOfSource(source)}`, name, (names) => this.readers.run('compile', source, names));
  }
}
