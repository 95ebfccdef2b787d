/** The expression productions of ISO 10303-11 annex A. */
import { schemaLimits } from '../limits.js';
import { Lexer } from './lexer.js';
import type { Source, Span } from './source.js';
import type { ExpressionSyntax } from './syntax.js';

const RELATIONS = new Set(['<', '>', '<=', '>=', '<>', '=', ':<>:', ':=:', 'in', 'like']);
const ADDITIONS = new Set(['+', '-', 'or', 'xor']);
const MULTIPLICATIONS = new Set(['*', '/', 'div', 'mod', 'and', '||']);
const POWERS = new Set(['**']);
const UNARY = new Set(['+', '-', 'not']);

/** The one expression that fills a span. */
export function expressionIn(source: Source, span: Span): ExpressionSyntax {
  const lexer = new Lexer(source, span);
  const result = expression(lexer);
  if (!lexer.atEnd()) throw lexer.unexpected('an operator or the end of the expression');
  return result;
}

/** The keys of a UNIQUE rule. */
export function expressionsIn(source: Source, span: Span): ExpressionSyntax[] {
  const lexer = new Lexer(source, span);
  const result = lexer.list(() => expression(lexer));
  if (!lexer.atEnd()) throw lexer.unexpected("',' or ';'");
  return result;
}

/** simple_expression [ rel_op_extended simple_expression ] */
export function expression(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  const left = simpleExpression(lexer);
  if (!atOperator(lexer, RELATIONS)) return left;
  const result = binary(lexer, start, left, simpleExpression);
  if (atOperator(lexer, RELATIONS)) {
    throw lexer.error('comparisons do not chain; put each in parentheses, as in (a < b) AND (c < d)');
  }
  return result;
}

/** term { add_like_op term } */
export function simpleExpression(lexer: Lexer): ExpressionSyntax {
  return chain(lexer, ADDITIONS, term);
}

/** factor { multiplication_like_op factor } */
function term(lexer: Lexer): ExpressionSyntax {
  return chain(lexer, MULTIPLICATIONS, factor);
}

/** simple_factor [ '**' simple_factor ]. A sign belongs to the simple factor, so `-2 ** 2` is 4. */
function factor(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  const left = simpleFactor(lexer);
  return atOperator(lexer, POWERS) ? binary(lexer, start, left, simpleFactor) : left;
}

/** [ unary_op ] primary { qualifier } */
function simpleFactor(lexer: Lexer): ExpressionSyntax {
  return lexer.nested(() => {
    const { start, value: operator } = lexer;
    if (!atOperator(lexer, UNARY)) return qualified(lexer);
    lexer.advance();
    return { kind: 'unary', operator, operand: simpleFactor(lexer), start, end: lexer.previousEnd };
  });
}

/** primary { '.' attribute_ref | '\' entity_ref | '[' index [ ':' index ] ']' } */
export function qualified(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  for (let target = primary(lexer), links = 0; ; checkChain(lexer, ++links)) {
    if (lexer.accept('.')) {
      target = { kind: 'attribute', target, name: lexer.name("an attribute's name"), start, end: lexer.previousEnd };
    } else if (lexer.accept('\\')) {
      target = { kind: 'group', target, name: lexer.name("an entity's name"), start, end: lexer.previousEnd };
    } else if (lexer.accept('[')) {
      const index = simpleExpression(lexer);
      const to = lexer.accept(':') ? simpleExpression(lexer) : undefined;
      lexer.expect(']');
      target = { kind: 'index', target, index, to, start, end: lexer.previousEnd };
    } else return target;
  }
}

/** literal | '(' expression ')' | aggregate_initializer | interval | query_expression | name [ parameters ] */
function primary(lexer: Lexer): ExpressionSyntax {
  const { kind, value, start } = lexer;
  if (kind === 'integer' || kind === 'real' || kind === 'string' || kind === 'binary' || kind === 'instance') {
    lexer.advance();
    const span = { start, end: lexer.previousEnd };
    return kind === 'instance' ? { kind, digits: value, ...span } : { kind: 'literal', of: kind, value, ...span };
  }
  if (lexer.accept('?')) return { kind: 'indeterminate', start, end: lexer.previousEnd };
  if (lexer.accept('(')) {
    const inner = expression(lexer);
    lexer.expect(')');
    return inner;
  }
  if (lexer.is('[')) return aggregateInitializer(lexer);
  if (lexer.is('{')) return interval(lexer);
  if (lexer.is('query')) return query(lexer);
  if (!(lexer.accept('self') || lexer.accept('true') || lexer.accept('false'))) lexer.name('an expression');
  if (!lexer.is('(')) return { kind: 'name', name: value, start, end: lexer.previousEnd };
  return {
    kind: 'call',
    name: value,
    args: members(lexer, '(', ')', () => expression(lexer)),
    start,
    end: lexer.previousEnd,
  };
}

/** '[' [ expression [ ':' repetition ] { ',' … } ] ']' */
function aggregateInitializer(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  const found = members(lexer, '[', ']', () => ({
    value: expression(lexer),
    repeat: lexer.accept(':') ? simpleExpression(lexer) : undefined,
  }));
  return { kind: 'aggregate', members: found, start, end: lexer.previousEnd };
}

/** '{' interval_low interval_op interval_item interval_op interval_high '}' */
function interval(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  const operator = (): '<' | '<=' => {
    if (lexer.accept('<')) return '<';
    if (lexer.accept('<=')) return '<=';
    throw lexer.unexpected("'<' or '<='");
  };
  lexer.expect('{');
  const [low, first] = [simpleExpression(lexer), operator()];
  const [item, second] = [simpleExpression(lexer), operator()];
  const high = simpleExpression(lexer);
  lexer.expect('}');
  return { kind: 'interval', parts: [low, item, high], operators: [first, second], start, end: lexer.previousEnd };
}

/** QUERY '(' variable_id '<*' aggregate_source '|' logical_expression ')' */
function query(lexer: Lexer): ExpressionSyntax {
  const { start } = lexer;
  lexer.expect('query');
  lexer.expect('(');
  const variable = lexer.name();
  lexer.expect('<*');
  const source = simpleExpression(lexer);
  lexer.expect('|');
  const condition = expression(lexer);
  lexer.expect(')');
  return { kind: 'query', variable, source, condition, start, end: lexer.previousEnd };
}

function members<Member>(lexer: Lexer, open: string, close: string, member: () => Member): Member[] {
  lexer.expect(open);
  const found = lexer.is(close) ? [] : lexer.list(member);
  lexer.expect(close);
  return found;
}

type Production = (lexer: Lexer) => ExpressionSyntax;

function chain(lexer: Lexer, operators: ReadonlySet<string>, operand: Production): ExpressionSyntax {
  const { start } = lexer;
  let left = operand(lexer);
  for (let links = 1; atOperator(lexer, operators); links++) {
    checkChain(lexer, links);
    left = binary(lexer, start, left, operand);
  }
  return left;
}

function binary(lexer: Lexer, start: number, left: ExpressionSyntax, operand: Production): ExpressionSyntax {
  const operator = lexer.value;
  lexer.advance();
  return { kind: 'binary', operator, left, right: operand(lexer), start, end: lexer.previousEnd };
}

function atOperator(lexer: Lexer, operators: ReadonlySet<string>): boolean {
  return operators.has(lexer.value) && lexer.kind !== 'string';
}

function checkChain(lexer: Lexer, links: number): void {
  if (links <= schemaLimits.chain) return;
  throw lexer.source.error('SCHEMA_LIMIT', `more than ${schemaLimits.chain} operators in a row`, lexer.start);
}
