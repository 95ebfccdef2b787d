import { Option, type Command } from 'commander';
import { withRepository, withRevision } from '../connection.js';
import { asPublishedOption, schemaOption, seconds } from '../options.js';
import { toJson, type Output } from '../output.js';
import { counted, table } from '../terminal.js';

interface EvalFlags {
  schema?: string;
  population?: string;
  engine: 'memory' | 'cypher';
  asPublished?: boolean;
}

export function addQueryCommands(program: Command, output: Output): void {
  program
    .command('query')
    .summary('run read-only Cypher on a population')
    .description('Runs read-only Cypher, with $population bound to the key of the revision.')
    .argument('<pop>', 'a population')
    .argument('<cypher>', 'the query; single quotes keep the shell away from $population')
    .option('--time-limit <seconds>', 'end the query after this long', seconds)
    .addHelpText(
      'after',
      "\nExample:\n  stepgraph query gearbox 'MATCH (p:product {_population: $population}) RETURN p.id, p.name'",
    )
    .action(async (population: string, cypher: string, { timeLimit }: { timeLimit?: number }) => {
      const timeoutMs = timeLimit === undefined ? undefined : timeLimit * 1000;
      const rows = await withRevision(output, population, (repository, revision) =>
        repository.query(revision, cypher, { timeoutMs }),
      );
      output.result({ rows }, () => rowsView(rows));
    });

  program
    .command('eval')
    .summary('evaluate an EXPRESS expression')
    .description("Evaluates EXPRESS. With a population, #12 is an instance and an entity's name is its extent.")
    .argument('<expression>', "as in 'SIZEOF(product)'")
    .addOption(schemaOption("the population's, or core"))
    .option('--population <pop>', 'the population to evaluate it over')
    .addOption(new Option('--engine <engine>', 'where to run it').choices(['memory', 'cypher']).default('memory'))
    .addOption(asPublishedOption())
    // An expression may start with a minus sign.
    .allowUnknownOption()
    .action(async (expression: string, flags: EvalFlags) => {
      const value = await evaluateExpression(expression, flags, output);
      output.result({ value: value ?? null }, () => toJson(value));
    });
}

async function evaluateExpression(expression: string, flags: EvalFlags, output: Output): Promise<unknown> {
  const { engine, population, asPublished } = flags;
  const { evaluate } = await import('#checking');
  const { SchemaCatalog } = await import('#express');
  const named = flags.schema !== undefined || population === undefined;
  const schema = named ? new SchemaCatalog().resolve(flags.schema, { asPublished }) : undefined;
  if (engine === 'memory' && population === undefined) return evaluate(expression, { engine, schema });
  const onFallback = (reason: string): void => output.note(`warning: Evaluated in memory, not in Cypher: ${reason}`);
  return withRepository(output, async (repository) => {
    const revision = population === undefined ? undefined : await repository.resolve(population);
    const bound = schema ?? (revision && (await repository.schemaOf(revision, { asPublished })));
    return evaluate(expression, { engine, schema: bound, repository, revision, onFallback });
  });
}

function rowsView(rows: readonly Record<string, unknown>[]): string[] {
  if (rows.length === 0) return ['No rows.'];
  const columns = Object.keys(rows[0]);
  const cells = rows.map((row) => columns.map((column) => cellOf(row[column])));
  return [...table(columns, cells), '', counted(rows.length, 'row')];
}

/** Numbers as JSON too, since they must be shown to the last digit. */
function cellOf(value: unknown): string {
  return typeof value === 'string' ? value : toJson(value);
}
