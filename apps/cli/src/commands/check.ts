import { Option, type Command } from 'commander';
import type { CheckOptions, Report, ReportFormat } from '#checking';
import { problemOf, StepgraphError, type Problem } from '#problem';
import { withRepository } from '../connection.js';
import { asPublishedOption, collect, encodingOption, rulesOption, schemaOption } from '../options.js';
import { seconds, wholeNumber } from '../options.js';
import type { Output } from '../output.js';

export interface CheckFlags {
  rule?: string[];
  ignore?: string[];
  rules?: string;
  baseline?: string;
  asPublished?: boolean;
  timeLimit?: number;
}

interface ReportFlags extends CheckFlags {
  format: ReportFormat;
  limit?: number;
  schema?: string;
  encoding?: string;
}

interface Failure {
  readonly file: string;
  readonly error: Problem;
}

const FORMATS: readonly ReportFormat[] = ['terminal', 'json', 'csv', 'junit', 'sarif'];

export function addCheckCommands(program: Command, output: Output): void {
  const check = program
    .command('check')
    .summary('check stored populations with Cypher')
    .description("Checks stored populations against their schema's rules, in Neo4j, and stores the run.")
    .argument('<pop...>', 'populations');
  addReportOptions(check).action((populations: string[], flags: ReportFlags) => runCheck(populations, flags, output));

  const validate = program
    .command('validate')
    .summary('check files in memory, with no database')
    .description('Gives the findings of check for files that are not stored. It needs no database.')
    .argument('<file...>', 'STEP or IFC files')
    .addOption(schemaOption("the best match for the file's FILE_SCHEMA"))
    .addOption(encodingOption());
  addReportOptions(validate).action((files: string[], flags: ReportFlags) => runValidate(files, flags, output));
}

export function addCheckOptions(command: Command, implied: Record<string, unknown> = {}): Command {
  const options = [
    new Option('--rule <glob>', "run only these rules, as in 'axis2_*'; may be repeated").argParser(collect),
    new Option('--ignore <glob>', 'leave these rules out; may be repeated').argParser(collect),
    rulesOption(),
    new Option('--baseline <report>', 'report only what this earlier JSON report lacks'),
    asPublishedOption(),
    new Option('--time-limit <seconds>', 'for each rule; one that passes it is an error').argParser(seconds),
  ];
  for (const option of options) command.addOption(option.implies(implied));
  return command;
}

export async function readCheckFlags(flags: CheckFlags): Promise<CheckOptions> {
  const { rule, ignore, rules, baseline, asPublished, timeLimit } = flags;
  const { readCheckOptions } = await import('#checking');
  return readCheckOptions({ rule, ignore, rules, baseline, asPublished, timeLimit });
}

function addReportOptions(command: Command): Command {
  return addCheckOptions(command)
    .addOption(new Option('--format <format>', 'how to print the report').choices(FORMATS).default('terminal'))
    .option('--limit <count>', 'how many findings of each rule the terminal format shows', wholeNumber);
}

async function runCheck(populations: string[], flags: ReportFlags, output: Output): Promise<void> {
  const options = await readCheckFlags(flags);
  const { check } = await import('#checking');
  const reports = await withRepository(output, async (repository) => {
    const revisions = [];
    for (const population of populations) revisions.push(await repository.resolve(population));
    const checked: Report[] = [];
    for (const revision of revisions) checked.push((await check(repository, revision, options)).report);
    return checked;
  });
  await printReports(reports, [], flags, output);
}

async function runValidate(files: string[], flags: ReportFlags, output: Output): Promise<void> {
  const options = { ...(await readCheckFlags(flags)), schema: flags.schema, encoding: flags.encoding };
  const { validate } = await import('#checking');
  const { SchemaCatalog } = await import('#express');
  const { readSource } = await import('#part21');
  const catalog = new SchemaCatalog();
  const reports: Report[] = [];
  const failures: Failure[] = [];
  for (const file of files) {
    try {
      reports.push(await validate({ fileName: file, bytes: await readSource(file) }, catalog, options));
    } catch (error) {
      if (files.length === 1 || !(error instanceof StepgraphError) || error.blame !== 'input') throw error;
      failures.push({ file, error: problemOf(error) });
      output.note(`error: ${error.message}`);
    }
  }
  await printReports(reports, failures, flags, output);
}

async function printReports(reports: Report[], failures: Failure[], flags: ReportFlags, output: Output): Promise<void> {
  const { exitCodeOf, formatReports } = await import('#checking');
  if (output.json) {
    output.result({ reports, ...(failures.length > 0 && { error: failures[0].error, failures }) }, () => '');
  } else {
    output.verbatim(formatReports(reports, flags.format, { color: output.color, limit: flags.limit }));
  }
  for (const report of reports) output.warnings(report.warnings, report.target);
  process.exitCode = Math.max(failures.length > 0 ? 2 : 0, exitCodeOf(reports));
}
