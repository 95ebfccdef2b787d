/** EXPRESS as written, with no name resolved. A `Span` stands for a part that has not been parsed yet. */
import type { AggregateKind, SimpleKind } from '../model.js';
import type { Source, Span } from './source.js';

export interface Name {
  readonly name: string;
  readonly start: number;
}

export interface SchemaSyntax extends Name {
  readonly source: Source;
  readonly end: number;
  readonly interfaces: readonly InterfaceSyntax[];
  readonly declarations: readonly DeclarationSyntax[];
}

export interface InterfaceSyntax {
  readonly kind: 'use' | 'reference';
  readonly schema: Name;
  /** Absent when the whole schema is meant. */
  readonly items?: readonly { readonly item: Name; readonly alias?: Name }[];
}

export type DeclarationSyntax =
  EntitySyntax | DefinedTypeSyntax | ConstantSyntax | AlgorithmOutline | SubtypeConstraintSyntax;

export interface EntitySyntax extends Name {
  readonly kind: 'entity';
  readonly span: Span;
  readonly abstract: boolean;
  readonly constraint?: SupertypeSyntax;
  readonly supertypes: readonly Name[];
  readonly attributes: readonly AttributeSyntax[];
  readonly unique: readonly ClauseSyntax[];
  readonly where: readonly ClauseSyntax[];
}

export interface AttributeName extends Name {
  /** `SELF\entity.attribute` */
  readonly redeclares?: { readonly entity: Name; readonly attribute: Name };
}

export type AttributeSyntax = { readonly declared: AttributeName; readonly type: TypeSyntax } & (
  | { readonly kind: 'explicit'; readonly optional: boolean }
  | { readonly kind: 'derived'; readonly expression: Span }
  | { readonly kind: 'inverse'; readonly owner?: Name; readonly attribute: Name; readonly end: number }
);

export interface ClauseSyntax {
  readonly label?: string;
  readonly start: number;
  readonly expression: Span;
}

export type SupertypeSyntax =
  Name | { readonly kind: 'oneof' | 'and' | 'andor'; readonly operands: readonly SupertypeSyntax[] };

export interface SubtypeConstraintSyntax extends Name {
  readonly kind: 'constraint';
  readonly entity: Name;
  readonly abstract: boolean;
  readonly totalOver: readonly Name[];
  readonly expression?: SupertypeSyntax;
}

export interface DefinedTypeSyntax extends Name {
  readonly kind: 'defined';
  readonly underlying: TypeSyntax | ConstructedSyntax;
  readonly where: readonly ClauseSyntax[];
}

export interface ConstructedSyntax {
  readonly kind: 'enumeration' | 'select';
  readonly basedOn?: Name;
  readonly items: readonly Name[];
}

export type TypeSyntax =
  | ({ readonly kind: 'named' } & Name)
  | { readonly kind: 'simple'; readonly name: SimpleKind; readonly width?: ExpressionSyntax; readonly fixed?: boolean }
  | { readonly kind: 'generic'; readonly entityOnly: boolean; readonly label?: string }
  | AggregateTypeSyntax;

export interface AggregateTypeSyntax {
  readonly kind: 'aggregate';
  readonly name: AggregateKind;
  readonly element: TypeSyntax;
  readonly low?: ExpressionSyntax;
  readonly high?: ExpressionSyntax;
  readonly unique: boolean;
  readonly optional: boolean;
  readonly label?: string;
}

export interface ConstantSyntax extends Name {
  readonly kind: 'constant';
  readonly type: TypeSyntax;
  readonly expression: Span;
}

/** A function, procedure or rule of which only the name and the extent in the text are known. */
export interface AlgorithmOutline extends Name {
  readonly kind: 'function' | 'procedure' | 'rule';
  readonly span: Span;
}

export interface VariableSyntax extends Name {
  readonly type: TypeSyntax;
  readonly byReference?: boolean;
  readonly initial?: ExpressionSyntax;
}

export interface AlgorithmHead {
  readonly parameters: readonly VariableSyntax[];
  readonly returns?: TypeSyntax;
  /** What a rule is FOR. */
  readonly entities: readonly Name[];
  readonly rest: Span;
}

export interface AlgorithmBody {
  readonly declarations: readonly DeclarationSyntax[];
  readonly locals: readonly VariableSyntax[];
  readonly statements: readonly StatementSyntax[];
  readonly where: readonly ClauseSyntax[];
}

export type ExpressionSyntax = Span &
  (
    | { readonly kind: 'literal'; readonly of: 'integer' | 'real' | 'string' | 'binary'; readonly value: string }
    | { readonly kind: 'indeterminate' }
    | { readonly kind: 'instance'; readonly digits: string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly ExpressionSyntax[] }
    | { readonly kind: 'attribute'; readonly target: ExpressionSyntax; readonly name: Name }
    | { readonly kind: 'group'; readonly target: ExpressionSyntax; readonly name: Name }
    | {
        readonly kind: 'index';
        readonly target: ExpressionSyntax;
        readonly index: ExpressionSyntax;
        readonly to?: ExpressionSyntax;
      }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: ExpressionSyntax }
    | {
        readonly kind: 'binary';
        readonly operator: string;
        readonly left: ExpressionSyntax;
        readonly right: ExpressionSyntax;
      }
    | {
        readonly kind: 'interval';
        readonly parts: readonly [ExpressionSyntax, ExpressionSyntax, ExpressionSyntax];
        readonly operators: readonly ['<' | '<=', '<' | '<='];
      }
    | {
        readonly kind: 'query';
        readonly variable: Name;
        readonly source: ExpressionSyntax;
        readonly condition: ExpressionSyntax;
      }
    | {
        readonly kind: 'aggregate';
        readonly members: readonly { readonly value: ExpressionSyntax; readonly repeat?: ExpressionSyntax }[];
      }
  );

export type SyntaxOf<Kind extends ExpressionSyntax['kind']> = Extract<ExpressionSyntax, { kind: Kind }>;

type Statements = readonly StatementSyntax[];

export type StatementSyntax = { readonly start: number } & (
  | { readonly kind: 'assign'; readonly target: ExpressionSyntax; readonly value: ExpressionSyntax }
  | { readonly kind: 'procedure'; readonly name: string; readonly args: readonly ExpressionSyntax[] }
  | { readonly kind: 'alias'; readonly name: string; readonly target: ExpressionSyntax; readonly body: Statements }
  | { readonly kind: 'block'; readonly body: Statements }
  | {
      readonly kind: 'if';
      readonly condition: ExpressionSyntax;
      readonly then: Statements;
      readonly otherwise: Statements;
    }
  | {
      readonly kind: 'case';
      readonly selector: ExpressionSyntax;
      readonly branches: readonly { readonly labels: readonly ExpressionSyntax[]; readonly body: Statements }[];
      readonly otherwise: Statements;
    }
  | {
      readonly kind: 'repeat';
      readonly range?: RangeSyntax;
      readonly while?: ExpressionSyntax;
      readonly until?: ExpressionSyntax;
      readonly body: Statements;
    }
  | { readonly kind: 'return'; readonly value?: ExpressionSyntax }
  | { readonly kind: 'escape' | 'skip' }
);

export interface RangeSyntax extends Name {
  readonly from: ExpressionSyntax;
  readonly to: ExpressionSyntax;
  readonly by?: ExpressionSyntax;
}
