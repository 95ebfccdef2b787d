import { Option, type Command } from 'commander';
import type { CheckOptions, Report } from '#checking';
import type { ImportOptions, ImportResult, RebindOptions, Repository, Scope } from '#repository';
import { withRepository } from '../connection.js';
import { interruptibly } from '../interruption.js';
import { encodingOption, schemaOption } from '../options.js';
import type { Output } from '../output.js';
import { showProgress } from '../progress.js';
import { counted, printable } from '../terminal.js';
import { importSummary } from '../views/imports.js';
import { addCheckOptions, readCheckFlags, type CheckFlags } from './check.js';

interface ImportFlags extends CheckFlags {
  name?: string;
  check?: boolean;
  schema?: string;
  encoding?: string;
  scope?: Scope;
}

export type CheckedImport = ImportResult & { readonly report?: Report };

export function addImportCommands(program: Command, output: Output): void {
  const command = program
    .command('import')
    .summary('store files or folders')
    .description(
      "Stores STEP or IFC files, plain or packed. A population's name is the file's path below the argument, " +
        'without its extension. The same bytes again change nothing; other bytes make a new revision.',
    )
    .argument('<path...>', 'files, or folders to search for .stp, .step, .p21 and .ifc')
    .option('--name <name>', "the population's name; for a folder or several files, a prefix")
    .option('--check', 'check each population after it is stored')
    .addOption(schemaOption("the best match for the file's FILE_SCHEMA"))
    .addOption(encodingOption())
    .addOption(scopeOption('all'))
    .optionsGroup('Options that imply --check:');
  addCheckOptions(command, { check: true }).action((paths: string[], flags: ImportFlags) =>
    runImport(paths, flags, output),
  );

  program
    .command('widen')
    .summary('give every instance of a population a node')
    .description('Turns a population that was imported with --scope structure into one of scope all.')
    .argument('<pop>', 'a population')
    .action((population: string) => rebind(population, { scope: 'all', keepSchema: true }, output));

  program
    .command('rebind')
    .summary('bind a population to another schema')
    .description('Reads the stored source again under another schema. Instance numbers and the revision number stay.')
    .argument('<pop>', 'a population')
    .addOption(schemaOption("today's best match for the file's FILE_SCHEMA"))
    .addOption(scopeOption('the present one'))
    .addOption(encodingOption())
    .action((population: string, { schema, scope, encoding }: ImportFlags) =>
      rebind(population, { schema, scope, encoding }, output),
    );
}

function scopeOption(fallback: string): Option {
  const description = `which instances become nodes; structure leaves geometry out (default: ${fallback})`;
  return new Option('--scope <scope>', description).choices(['all', 'structure']);
}

async function runImport(paths: string[], flags: ImportFlags, output: Output): Promise<void> {
  // A mistake in a rules file or a baseline should show before a long import, not after it.
  const checkOptions = flags.check ? await readCheckFlags(flags) : undefined;
  const { name, schema, encoding, scope } = flags;
  const populations = await withRepository(output, async (repository) => {
    const results = await importPaths(repository, paths, { name, schema, encoding, scope }, output);
    return checkOptions ? checkImports(repository, results, checkOptions) : (results as CheckedImport[]);
  });
  const reports = populations.flatMap(({ report }) => report ?? []);
  const checking = reports.length > 0 ? await import('#checking') : undefined;
  const failure = populations.find(({ error }) => error)?.error;
  output.result({ populations, ...(failure && { error: failure }) }, () => [
    ...importSummary(populations),
    ...(checking ? ['', checking.formatReports(reports, 'terminal', { color: output.color })] : []),
  ]);
  process.exitCode = Math.max(failure ? 2 : 0, checking?.exitCodeOf(reports) ?? 0);
}

export async function importPaths(
  repository: Repository,
  paths: readonly string[],
  options: ImportOptions,
  output: Output,
): Promise<readonly ImportResult[]> {
  const progress = await showProgress(output);
  const results = await interruptibly(output, (signal) =>
    repository.importPaths(paths, { ...options, signal, onProgress: progress.update }),
  ).finally(progress.stop);
  for (const { warnings, file } of results) output.warnings(warnings, file);
  for (const { error, file } of results) {
    if (error) output.note(`error: ${error.message.includes(file) ? '' : `${file}: `}${error.message}`);
  }
  return results;
}

export async function checkImports(
  repository: Repository,
  results: readonly ImportResult[],
  options: CheckOptions,
): Promise<CheckedImport[]> {
  const { check } = await import('#checking');
  const checked: CheckedImport[] = [];
  for (const result of results) {
    if (result.status === 'failed') {
      checked.push(result);
      continue;
    }
    const revision = await repository.resolve(`${result.name}@${result.revision}`);
    checked.push({ ...result, report: (await check(repository, revision, options)).report });
  }
  return checked;
}

async function rebind(
  population: string,
  change: RebindOptions & { keepSchema?: boolean },
  output: Output,
): Promise<void> {
  const revision = await withRepository(output, (repository) =>
    interruptibly(output, (signal) => repository.rebind(population, { ...change, signal })),
  );
  output.warnings(revision.warnings);
  output.result({ population: revision }, () =>
    printable(
      `${revision.name}@${revision.revision} is bound to ${revision.schema}, ` +
        `with scope ${revision.scope} and ${counted(revision.nodes, 'node')}.`,
    ),
  );
}
