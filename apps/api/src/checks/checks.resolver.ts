import { Inject } from '@nestjs/common';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { RuleCount } from '#checking';
import type { Repository, Revision } from '#repository';
import type { Product } from '#structure';
import { Requires } from '../access/requires.js';
import { type Connection, connectionOf, PageArgs, pageOf, windowOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { InstanceLoader } from '../instances/instance-loader.js';
import { InstanceModel } from '../instances/instance.models.js';
import { PopulationModel } from '../populations/population.models.js';
import { RuleModel } from '../schemas/schema.models.js';
import { ProductConnection } from '../structure/structure.models.js';
import { REPOSITORY } from '../tokens.js';
import { CheckRunConnection, CheckRunModel, FindingConnection, FindingFilterArgs } from './check.models.js';
import { FindingModel, findingModelOf, IdArgs, RuleCountConnection, runModelOf } from './check.models.js';
import { Runs } from './runs.js';

async function findingsOf(run: CheckRunModel, args: FindingFilterArgs, runs: Runs): Promise<Connection<FindingModel>> {
  const window = windowOf(args);
  if (run.findingCount === 0) return connectionOf([], window, 0);
  const filter = {
    rule: args.rule ?? undefined,
    kind: args.kind ?? undefined,
    instance: args.instance ?? undefined,
    search: args.search || undefined,
  };
  const { items, totalCount } = await runs.store.findings(run.id, filter, window);
  const findings = items.map((finding) => findingModelOf(finding, run));
  return connectionOf(findings, window, totalCount);
}

@Resolver(() => CheckRunModel)
export class CheckRunsResolver {
  constructor(private readonly runs: Runs) {}

  @Query(() => CheckRunModel, { nullable: true })
  @Requires('read')
  checkRun(@Args() { id }: IdArgs): Promise<CheckRunModel | undefined> {
    return this.runs.find(id);
  }

  @ResolveField(() => FindingConnection, { description: 'By rule, then by instance.' })
  findings(@Parent() run: CheckRunModel, @Args() args: FindingFilterArgs): Promise<Connection<FindingModel>> {
    return findingsOf(run, args, this.runs);
  }

  @ResolveField(() => RuleCountConnection, { description: 'The rule with most findings first.' })
  async findingsByRule(
    @Parent() { id }: CheckRunModel,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<RuleCount>> {
    return pageOf(await loaders.load('findings by rule', id, (ids) => this.runs.store.countByRule(ids)), args);
  }
}

@Resolver(() => PopulationModel)
export class PopulationChecksResolver {
  constructor(private readonly runs: Runs) {}

  @ResolveField(() => CheckRunModel, { nullable: true })
  latestCheck(@Parent() revision: Revision, @Loaders() loaders: RequestLoaders): Promise<CheckRunModel | undefined> {
    return this.runs.latest(revision, loaders);
  }

  @ResolveField(() => CheckRunConnection, { description: 'The newest first.' })
  async checkRuns(@Parent() revision: Revision, @Args() args: PageArgs): Promise<Connection<CheckRunModel>> {
    const window = windowOf(args);
    const { items, totalCount } = await this.runs.store.list(revision.key, window);
    const runs = items.map((run) => runModelOf(run, revision));
    return connectionOf(runs, window, totalCount);
  }

  @ResolveField(() => FindingConnection, { nullable: true, description: 'Of the latest check. Null if there is none.' })
  async findings(
    @Parent() revision: Revision,
    @Args() args: FindingFilterArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<FindingModel> | undefined> {
    const run = await this.runs.latest(revision, loaders);
    return run && findingsOf(run, args, this.runs);
  }
}

@Resolver(() => FindingModel)
export class FindingsResolver {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly runs: Runs,
    private readonly instances: InstanceLoader,
  ) {}

  @Query(() => FindingModel, { nullable: true })
  @Requires('read')
  async finding(@Args() { id }: IdArgs): Promise<FindingModel | undefined> {
    const [, runId, position] = /^(.+):(\d{1,15})$/.exec(id) ?? [];
    const run = runId ? await this.runs.find(runId) : undefined;
    if (!run) return undefined;
    const { items } = await this.runs.store.findings(run.id, {}, { offset: Number(position), limit: 1 });
    return items[0] && findingModelOf(items[0], run);
  }

  @ResolveField(() => InstanceModel, {
    nullable: true,
    description: 'The instance that `instance` names.',
  })
  async offender(
    @Parent() { instance, run }: FindingModel,
    @Loaders() loaders: RequestLoaders,
  ): Promise<InstanceModel | undefined> {
    return instance === null ? undefined : this.instances.find(run.population, instance, loaders);
  }

  @ResolveField(() => String, { nullable: true, description: 'What starts on its `line`, as imported.' })
  sourceLine(@Parent() { line, run }: FindingModel, @Loaders() loaders: RequestLoaders): Promise<string | undefined> {
    return this.instances.sourceLine(run.population, line, loaders);
  }

  @ResolveField(() => ProductConnection, { description: 'The products that it concerns.' })
  async products(
    @Parent() { instance, run }: FindingModel,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<Product>> {
    return pageOf(instance === null ? [] : await this.instances.productsOf(run.population, instance, loaders), args);
  }

  @ResolveField(() => RuleModel, { nullable: true, description: 'Null for a fault of form, such as a wrong type.' })
  async definition(@Parent() { rule: name, kind, run }: FindingModel): Promise<RuleModel | undefined> {
    const { ruleTexts } = run.run;
    if (!Object.hasOwn(ruleTexts, name)) return undefined;
    const express = ruleTexts[name];
    // The run may have used the user's own rules, or the schema without its errata. The text says which.
    for (const asPublished of [false, true]) {
      const schema = await this.repository.schemaOf(run.population, { asPublished });
      const rule = schema.rules.find((rule) => rule.name === name);
      if (!rule) break;
      const source = { revision: run.population, asPublished };
      if (rule.text === express) return { name, kind, express, line: rule.line, source };
    }
    return { name, kind, express };
  }
}
