import type { Command } from 'commander';
import type { RulesFile } from '#checking';
import type { Schema } from '#express';
import { StepgraphError } from '#problem';
import { asPublishedOption, rulesOption, schemaOption } from '../options.js';
import type { Output } from '../output.js';
import { counted, formatNumber, printableLines, table } from '../terminal.js';
import { readCheckFlags } from './check.js';

interface RuleFlags {
  schema?: string;
  rules?: string;
  asPublished?: boolean;
}

export function addRuleCommands(program: Command, output: Output): void {
  const command = (name: string): Command =>
    program.command(name).addOption(schemaOption('core')).addOption(rulesOption()).addOption(asPublishedOption());

  command('rules')
    .description("list a schema's rules and the engine that each runs on")
    .action((flags: RuleFlags) => printRules(flags, output));

  command('cypher')
    .summary("print a rule's query")
    .description('Prints the Cypher that checks a rule. It takes one parameter, $population.')
    .argument('<rule>', 'as in coordinated_assembly_and_shape.wr1')
    .action((rule: string, flags: RuleFlags) => printQuery(rule, flags, output));
}

async function load(flags: RuleFlags): Promise<{ schema: Schema; ownRules?: RulesFile }> {
  const { SchemaCatalog } = await import('#express');
  const schema = new SchemaCatalog().resolve(flags.schema, { asPublished: flags.asPublished });
  return { schema, ownRules: (await readCheckFlags(flags)).rules };
}

async function printRules(flags: RuleFlags, output: Output): Promise<void> {
  const { schema, ownRules } = await load(flags);
  const { listRules } = await import('#checking');
  const rules = await listRules(schema, ownRules);
  const inMemory = rules.filter(({ engine }) => engine === 'memory').length;
  output.result({ rules }, () => [
    ...table(
      ['Rule', 'Kind', 'Engine'],
      rules.map(({ rule, kind, engine, reason }) => [rule, kind, reason ? `${engine}: ${reason}` : engine]),
    ),
    '',
    `${counted(rules.length, 'rule')}: ${formatNumber(rules.length - inMemory)} in Cypher, ${inMemory} in memory.`,
  ]);
}

async function printQuery(name: string, flags: RuleFlags, output: Output): Promise<void> {
  const { schema, ownRules } = await load(flags);
  const { describeRule } = await import('#checking');
  const description = await describeRule(schema, name, ownRules);
  const { rule, cypher, reason } = description;
  if (cypher === undefined) throw new StepgraphError('NO_QUERY', `${rule} has no query. It runs in memory: ${reason}`);
  output.result(description, () => printableLines(cypher));
}
