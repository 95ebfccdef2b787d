/** The statement productions of ISO 10303-11 annex A. */
import { expression, qualified, simpleExpression } from './expressions.js';
import type { Lexer } from './lexer.js';
import type { RangeSyntax, StatementSyntax } from './syntax.js';

const CLOSERS = [
  'end',
  'end_alias',
  'end_case',
  'end_function',
  'end_if',
  'end_procedure',
  'end_repeat',
  'end_rule',
  'else',
  'where',
];

/** { stmt } */
export function statements(lexer: Lexer): StatementSyntax[] {
  const found: StatementSyntax[] = [];
  while (!lexer.atEnd() && !CLOSERS.some((word) => lexer.is(word))) found.push(statement(lexer));
  return found;
}

function statement(lexer: Lexer): StatementSyntax {
  return lexer.nested(() => {
    const { start } = lexer;
    if (lexer.accept(';')) return { kind: 'block', body: [], start };
    const result = unterminated(lexer, start);
    lexer.expect(';');
    return result;
  });
}

function unterminated(lexer: Lexer, start: number): StatementSyntax {
  if (lexer.accept('if')) return ifStatement(lexer, start);
  if (lexer.accept('case')) return caseStatement(lexer, start);
  if (lexer.accept('repeat')) return repeatStatement(lexer, start);
  if (lexer.accept('alias')) return aliasStatement(lexer, start);
  if (lexer.accept('begin')) return { kind: 'block', body: bodyUpTo(lexer, 'end'), start };
  if (lexer.accept('return')) return { kind: 'return', value: lexer.is(';') ? undefined : expression(lexer), start };
  if (lexer.accept('escape')) return { kind: 'escape', start };
  if (lexer.accept('skip')) return { kind: 'skip', start };
  return assignmentOrCall(lexer, start);
}

/** general_ref { qualifier } ':=' expression | procedure_ref [ actual_parameter_list ] */
function assignmentOrCall(lexer: Lexer, start: number): StatementSyntax {
  if (lexer.kind !== 'word') throw lexer.unexpected('a statement');
  const target = qualified(lexer);
  if (target.kind === 'call') return { kind: 'procedure', name: target.name, args: target.args, start };
  if (target.kind === 'name' && lexer.is(';')) return { kind: 'procedure', name: target.name, args: [], start };
  lexer.expect(':=');
  return { kind: 'assign', target, value: expression(lexer), start };
}

/** IF logical_expression THEN { stmt } [ ELSE { stmt } ] END_IF */
function ifStatement(lexer: Lexer, start: number): StatementSyntax {
  const condition = expression(lexer);
  lexer.expect('then');
  const then = statements(lexer);
  const otherwise = lexer.accept('else') ? statements(lexer) : [];
  lexer.expect('end_if');
  return { kind: 'if', condition, then, otherwise, start };
}

/** CASE selector OF { case_label { ',' case_label } ':' stmt } [ OTHERWISE ':' stmt ] END_CASE */
function caseStatement(lexer: Lexer, start: number): StatementSyntax {
  const selector = expression(lexer);
  lexer.expect('of');
  const action = (): StatementSyntax[] => {
    lexer.expect(':');
    return [statement(lexer)];
  };
  const branches = [];
  while (!lexer.is('otherwise') && !lexer.is('end_case')) {
    branches.push({ labels: lexer.list(() => expression(lexer)), body: action() });
  }
  const otherwise = lexer.accept('otherwise') ? action() : [];
  lexer.expect('end_case');
  return { kind: 'case', selector, branches, otherwise, start };
}

/** REPEAT [ increment_control ] [ WHILE logical_expression ] [ UNTIL logical_expression ] ';' { stmt } END_REPEAT */
function repeatStatement(lexer: Lexer, start: number): StatementSyntax {
  const range = lexer.is('while') || lexer.is('until') || lexer.is(';') ? undefined : incrementControl(lexer);
  const whilst = lexer.accept('while') ? expression(lexer) : undefined;
  const until = lexer.accept('until') ? expression(lexer) : undefined;
  lexer.expect(';');
  return { kind: 'repeat', range, while: whilst, until, body: bodyUpTo(lexer, 'end_repeat'), start };
}

/** variable_id ':=' bound_1 TO bound_2 [ BY increment ] */
function incrementControl(lexer: Lexer): RangeSyntax {
  const variable = lexer.name();
  lexer.expect(':=');
  const from = simpleExpression(lexer);
  lexer.expect('to');
  const to = simpleExpression(lexer);
  return { ...variable, from, to, by: lexer.accept('by') ? simpleExpression(lexer) : undefined };
}

/** ALIAS variable_id FOR general_ref { qualifier } ';' { stmt } END_ALIAS */
function aliasStatement(lexer: Lexer, start: number): StatementSyntax {
  const { name } = lexer.name();
  lexer.expect('for');
  const target = qualified(lexer);
  lexer.expect(';');
  return { kind: 'alias', name, target, body: bodyUpTo(lexer, 'end_alias'), start };
}

function bodyUpTo(lexer: Lexer, keyword: string): StatementSyntax[] {
  const body = statements(lexer);
  lexer.expect(keyword);
  return body;
}
