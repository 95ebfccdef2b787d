import { Inject } from '@nestjs/common';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Repository, Revision } from '#repository';
import { diffStructure, listProducts, productDetails, searchProducts, whereUsed } from '#structure';
import type { Product, ProductDetails, ProductVersion, WhereUsed } from '#structure';
import { Requires } from '../access/requires.js';
import { HEAVY } from '../graphql/admission.js';
import { type Connection, connectionOf, PageArgs, pageOf, windowOf } from '../graphql/connection.js';
import { Loaders, RequestLoaders } from '../graphql/context.js';
import { PopulationModel } from '../populations/population.models.js';
import { REPOSITORY } from '../tokens.js';
import { DiffArgs, ProductFilterArgs, ProductSearchArgs, WhereUsedArgs } from './structure.args.js';
import { DiffModel, partModelOf, ProductConnection, ProductModel } from './structure.models.js';
import { ProductVersionConnection, WhereUsedConnection } from './structure.models.js';

/** Shared subassemblies can give a part more paths than anyone could list. */
export const MAX_PATHS = 1_000;

@Resolver(() => ProductModel)
export class ProductsResolver {
  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {}

  @Query(() => ProductConnection, { ...HEAVY, description: 'Searches the latest revisions of all populations.' })
  @Requires('read')
  async products(@Args() args: ProductSearchArgs): Promise<Connection<Product>> {
    const window = windowOf(args);
    const { items, total } = await searchProducts(this.repository, args.search, window);
    return connectionOf(items, window, total);
  }

  @Query(() => WhereUsedConnection, { ...HEAVY, description: 'One entry for each product that `part` names.' })
  @Requires('read')
  async whereUsed(@Args() args: WhereUsedArgs): Promise<Connection<WhereUsed>> {
    const revision = args.population ? await this.repository.resolve(args.population) : undefined;
    return pageOf(await whereUsed(this.repository, args.part, { revision, maxPaths: MAX_PATHS }), args);
  }

  @Query(() => DiffModel, { ...HEAVY, description: 'Renumbered instances alone are no change.' })
  @Requires('read')
  async diff(@Args() args: DiffArgs): Promise<DiffModel> {
    const [before, after] = await Promise.all([args.before, args.after].map((name) => this.repository.resolve(name)));
    const diff = await diffStructure(this.repository, before, after);
    const identical = [diff.added, diff.removed, diff.changed, diff.moved].every((changes) => changes.length === 0);
    return { ...diff, identical, added: diff.added.map(partModelOf), removed: diff.removed.map(partModelOf) };
  }

  @ResolveField(() => String, { nullable: true })
  async description(@Parent() product: Product, @Loaders() loaders: RequestLoaders): Promise<string | null> {
    return (await this.detailsOf(product, loaders))?.description ?? null;
  }

  @ResolveField(() => ProductVersionConnection)
  async versions(
    @Parent() product: Product,
    @Args() args: PageArgs,
    @Loaders() loaders: RequestLoaders,
  ): Promise<Connection<ProductVersion>> {
    return pageOf((await this.detailsOf(product, loaders))?.versions ?? [], args);
  }

  private async detailsOf(product: Product, loaders: RequestLoaders): Promise<ProductDetails | undefined> {
    if ('versions' in product) return product as ProductDetails;
    return loaders.load('product details', product, (products) => productDetails(this.repository, [...products]));
  }
}

@Resolver(() => PopulationModel)
export class PopulationProductsResolver {
  constructor(@Inject(REPOSITORY) private readonly repository: Repository) {}

  @ResolveField(() => ProductConnection, HEAVY)
  async products(@Parent() revision: Revision, @Args() args: ProductFilterArgs): Promise<Connection<Product>> {
    const window = windowOf(args);
    const { items, total } = await (args.search
      ? searchProducts(this.repository, args.search, { revision, ...window })
      : listProducts(this.repository, revision, window));
    return connectionOf<Product>(items, window, total);
  }
}
