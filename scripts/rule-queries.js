// The compiler's output for the built-in rules. `npm run rule-queries` writes it to cypher/rules/, and a test keeps
// that folder current, so that a change to the compiler shows as a change to the queries.
import { compileRule } from '#compiler';
import { SchemaCatalog } from '#express';

export const BUILT_IN = ['core', 'ap233', 'placement'];

/** One file's text: each rule of the schema as a comment, and then its query. */
export function ruleQueriesOf(name) {
  const schema = new SchemaCatalog({ paths: [] }).named(name);
  const entries = schema.rules.map((rule) => {
    const compiled = compileRule(schema, rule);
    const body = compiled.engine === 'cypher' ? `${compiled.text};` : `// Runs in memory: ${compiled.reason}`;
    return `// ${rule.name}: ${rule.text.replace(/\s+/g, ' ')}\n${body}\n`;
  });
  return [`// Generated from schemas/${name}.exp by npm run rule-queries.\n`, ...entries].join('\n');
}
