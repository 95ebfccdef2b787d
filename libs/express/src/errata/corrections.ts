/** Replaces the declarations of a published schema whose text is a known faulty one. */
import { createHash } from 'node:crypto';
import type { Problem } from '#problem';
import { parseRulesFile } from '../parser/declarations.js';
import { Lexer } from '../parser/lexer.js';
import { Source, type Span } from '../parser/source.js';
import type { DeclarationSyntax } from '../parser/syntax.js';
import type { Scope } from '../scope.js';
import { errata } from './errata.js';

export interface Corrected {
  readonly declarations: readonly DeclarationSyntax[];
  readonly notes: readonly Problem[];
  readonly scopeOf: (declaration: DeclarationSyntax) => Scope;
}

export function correct(scope: Scope, published: readonly DeclarationSyntax[], known = errata): Corrected {
  const notes: Problem[] = [];
  const scopes = new Map<DeclarationSyntax, Scope>();
  const declarations = published.map((declaration) => {
    if (declaration.kind !== 'function') return declaration;
    const erratum = known.find(({ name }) => name === declaration.name);
    const print =
      erratum &&
      scope.attempt(
        () => fingerprint(scope.source, declaration.span),
        () => '',
      );
    if (!erratum?.fingerprints.includes(print!)) return declaration;
    const source = new Source(erratum.text, `correction of ${erratum.name}`);
    const [replacement] = parseRulesFile(source)[0].declarations;
    scopes.set(replacement, scope.inner({ source, anyQualifier: true }));
    const message = `${erratum.name} is corrected: as published, it ${erratum.fault}. --as-published runs it to the letter`;
    notes.push({ code: 'SCHEMA_CORRECTED', message });
    return replacement;
  });
  return { declarations, notes, scopeOf: (declaration) => scopes.get(declaration) ?? scope };
}

/**
 * A hash of the tokens, so that layout, remarks and letter case don't count. Nor do how strings are
 * split and the schema's name in them, since the tools that make long forms each write those their own way.
 */
export function fingerprint(source: Source, span: Span): string {
  const tokens: string[] = [];
  for (const lexer = new Lexer(source, span); !lexer.atEnd(); lexer.advance()) {
    tokens.push(lexer.kind === 'string' ? `'${lexer.value}'` : lexer.value);
  }
  const text = tokens
    .join(' ')
    .replaceAll("' + '", '')
    .replace(/'[A-Z0-9_]+\.(?=[A-Z])/g, "'");
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
