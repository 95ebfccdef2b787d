import { Inject } from '@nestjs/common';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Repository } from '#repository';
import { Requires } from '../access/requires.js';
import { type Connection, PageArgs, pageOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { ReaderThreads } from '../threads/reader-threads.js';
import { REPOSITORY } from '../tokens.js';
import { InstanceLoader } from './instance-loader.js';
import { EvaluateArgs, ExpressionResultModel, InstanceConnection, type InstanceModel } from './instance.models.js';

/** An expression can hold a thread for the whole time limit, so one operation gets only a few. */
const EXPRESSION_COST = 20_000;

@Resolver(() => ExpressionResultModel)
export class ExpressionsResolver {
  constructor(
    @Inject(REPOSITORY) private readonly repository: Repository,
    private readonly readers: ReaderThreads,
    private readonly loader: InstanceLoader,
  ) {}

  @Query(() => ExpressionResultModel, { complexity: EXPRESSION_COST, description: 'Runs an EXPRESS query.' })
  @Requires('read')
  async evaluate(@Args() { population, expression }: EvaluateArgs): Promise<ExpressionResultModel> {
    const storedIn = await this.repository.resolve(population);
    return { ...(await this.readers.run('evaluate', storedIn, expression)), storedIn };
  }

  @ResolveField(() => InstanceConnection, { description: 'The instances in `value`.' })
  async instances(
    @Parent() { references, storedIn }: ExpressionResultModel,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<InstanceModel>> {
    const page = pageOf(references, args);
    const instances = await Promise.all(page.nodes.map((id) => this.loader.find(storedIn, id, loaders)));
    return { ...page, nodes: instances.filter((instance) => instance !== undefined) };
  }
}
