import { Args, Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Connection, PageArgs, pageOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { InstanceModel } from '../instances/instance.models.js';
import { RevisionLoader } from '../populations/revision-loader.js';
import { BomLineModel, OccurrenceModel, ProductModel } from '../structure/structure.models.js';
import { FindingConnection, type FindingModel } from './check.models.js';
import { Runs } from './runs.js';

const LATEST = { nullable: true, description: 'Of the latest check. Null if there is none.' };

type Findings = Promise<Connection<FindingModel> | undefined>;

@Resolver(() => ProductModel)
export class ProductFindingsResolver {
  constructor(
    private readonly runs: Runs,
    private readonly revisions: RevisionLoader,
  ) {}

  @ResolveField(() => FindingConnection, LATEST)
  async findings(
    @Parent() product: ProductModel,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Findings {
    const findings = await this.runs.onProduct(await this.revisions.of(product, loaders), product.instance, loaders);
    return findings && pageOf(findings, args);
  }
}

@Resolver(() => OccurrenceModel)
export class OccurrenceFindingsResolver {
  constructor(
    private readonly runs: Runs,
    private readonly revisions: RevisionLoader,
  ) {}

  @ResolveField(() => FindingConnection, LATEST)
  async findings(@Parent() use: OccurrenceModel, @Args() args: PageArgs, @Loaders() loaders: RequestLoaders): Findings {
    const findings = await this.runs.onInstance(await this.revisions.of(use, loaders), use.instance, loaders);
    return findings && pageOf(findings, args);
  }
}

@Resolver(() => BomLineModel)
export class LineFindingsResolver {
  constructor(
    private readonly runs: Runs,
    private readonly revisions: RevisionLoader,
  ) {}

  @ResolveField(() => Int, { nullable: true, description: 'On its occurrences, in the latest check if there is one.' })
  async findingCount(@Parent() line: BomLineModel, @Loaders() loaders: RequestLoaders): Promise<number | undefined> {
    const revision = await this.revisions.of(line.assembly ?? line.product, loaders);
    const run = await this.runs.latest(revision, loaders);
    if (!run || run.findingCount === 0) return run?.findingCount;
    const findings = await Promise.all(line.occurrences.map((use) => this.runs.inRun(run, use, loaders)));
    return findings.flat().length;
  }
}

@Resolver(() => InstanceModel)
export class InstanceFindingsResolver {
  constructor(private readonly runs: Runs) {}

  @ResolveField(() => FindingConnection, LATEST)
  async findings(@Parent() self: InstanceModel, @Args() args: PageArgs, @Loaders() loaders: RequestLoaders): Findings {
    const findings = await this.runs.onInstance(self.storedIn, self.instance, loaders);
    return findings && pageOf(findings, args);
  }
}
