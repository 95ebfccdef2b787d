import { Option, type Command } from 'commander';
import { StepgraphError } from '#problem';
import type { Repository, Revision } from '#repository';
import { withRepository, withRevision } from '../connection.js';
import { wholeNumber } from '../options.js';
import type { Output } from '../output.js';
import { diffView } from '../views/diff.js';
import { partsView, placementsView, productsView, searchView, treeView, whereUsedView } from '../views/structure.js';

interface BomFlags {
  format: 'terminal' | 'json' | 'csv';
  placements?: boolean;
  parts?: boolean;
  tree?: boolean;
  depth?: number;
  external: boolean;
}

interface SearchFlags {
  population?: string;
  limit: number;
}

export function addStructureCommands(program: Command, output: Output): void {
  program
    .command('bom')
    .summary('print the bill of materials')
    .description('Prints the assembly tree and the rolled-up parts. CSV holds one table: by default, the parts.')
    .argument('<pop>', 'a population')
    .option('--placements', 'add where each leaf occurrence is in its top assembly, in millimetres')
    .addOption(new Option('--parts', 'only the rolled-up parts, without the tree').conflicts(['tree', 'depth']))
    .option('--tree', 'only the tree, without the rolled-up parts')
    .option('--depth <levels>', 'cut the tree off this many levels below the top', wholeNumber)
    .option('--no-external', 'do not follow references to other files')
    .addOption(
      new Option('--format <format>', 'how to print it').choices(['terminal', 'json', 'csv']).default('terminal'),
    )
    .action((population: string, flags: BomFlags) =>
      withRevision(output, population, (repository, revision) => printBill(repository, revision, flags, output)),
    );

  program
    .command('where-used')
    .summary('list the assemblies that hold a part')
    .description('Lists the assemblies that hold a part, with each path up to the top.')
    .argument('<part>', "a product's id or name, or with --population its instance, as in '#12'")
    .option('--population <pop>', 'look in this population (default: the latest revision of each)')
    .option('--limit <paths>', 'how many paths to give for each product', wholeNumber, 100)
    .action(async (part: string, { population, limit }: SearchFlags) => {
      const { whereUsed } = await import('#structure');
      const uses = await within(population, output, (repository, revision) =>
        whereUsed(repository, part, { revision, maxPaths: limit }),
      );
      if (uses.length === 0) {
        const message = `No product has the id or name '${part}'. 'stepgraph search' finds one by a piece of either.`;
        throw new StepgraphError('PRODUCT_NOT_FOUND', message);
      }
      output.result({ uses }, () => whereUsedView(uses));
    });

  program
    .command('diff')
    .summary('compare the structure of two revisions')
    .description('Lists the parts that were added, removed, changed in quantity or moved. Renumbering is no change.')
    .argument('<before>', 'a population, as in gearbox@1')
    .argument('<after>', 'a population, as in gearbox@2')
    .action(async (before: string, after: string) => {
      const { diffStructure } = await import('#structure');
      const difference = await withRevision(output, before, async (repository, revision) =>
        diffStructure(repository, revision, await repository.resolve(after)),
      );
      output.warnings(difference.warnings);
      output.result(difference, () => diffView(difference));
    });

  program
    .command('products')
    .description("list a population's products, versions and definitions")
    .argument('<pop>', 'a population')
    .action(async (population: string) => {
      const { listProducts } = await import('#structure');
      const { items } = await withRevision(output, population, listProducts);
      output.result({ products: items }, () => productsView(items));
    });

  program
    .command('search')
    .description('find products by a piece of their id or name')
    .argument('<text>', 'in any letter case')
    .option('--population <pop>', 'look in this population (default: the latest revision of each)')
    .option('--limit <count>', 'how many products to give', wholeNumber, 100)
    .action(async (text: string, { population, limit }: SearchFlags) => {
      const { searchProducts } = await import('#structure');
      const page = await within(population, output, (repository, revision) =>
        searchProducts(repository, text, { revision, limit }),
      );
      output.result({ products: page.items, total: page.total }, () => searchView(page));
    });
}

function within<T>(
  population: string | undefined,
  output: Output,
  work: (repository: Repository, revision?: Revision) => Promise<T>,
): Promise<T> {
  return population === undefined ? withRepository(output, work) : withRevision(output, population, work);
}

async function printBill(repository: Repository, revision: Revision, flags: BomFlags, output: Output): Promise<void> {
  const { billOfMaterials, partsCsv, placementsCsv, treeCsv } = await import('#structure');
  const bill = await billOfMaterials(repository, revision, { external: flags.external });
  const placed = flags.placements ? await bill.placements() : undefined;
  const warnings = [...bill.warnings, ...(placed?.warnings ?? [])];
  output.warnings(warnings);

  if (flags.format === 'csv' && !output.json) {
    if (placed) return output.verbatim(placementsCsv(placed.items));
    const asTree = flags.tree || flags.depth !== undefined;
    return output.verbatim(asTree ? treeCsv(bill.tree({ depth: flags.depth })) : partsCsv(bill.parts()));
  }
  const roots = flags.parts ? undefined : bill.tree({ depth: flags.depth });
  const parts = flags.tree ? undefined : bill.parts();
  output.result({ roots, parts, placements: placed?.items, warnings }, () => {
    if (bill.roots.length === 0) return 'This population has no products.';
    const sections = [roots && treeView(roots), parts && partsView(parts), placed && placementsView(placed.items)];
    return sections.flatMap((lines) => lines?.join('\n') ?? []).join('\n\n');
  });
}
