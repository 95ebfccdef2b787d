import { StepgraphError } from '#problem';
import { describeType, loadSchema, parseExpression } from './index.js';
import type { Expression, Schema, Statement } from './index.js';

/** Uses every construct of the language, and has no fault. */
export const WORKSHOP = `SCHEMA workshop 'version 1';
CONSTANT
  prefix : STRING := 'WORKSHOP.';
  sides : INTEGER := 2 + 1;
  origin : point := item('') || point([0.0, 0.0]);
END_CONSTANT;
(* a remark (* within a remark *) with END_SCHEMA; in it *)
TYPE label = STRING(40); END_TYPE;
TYPE code = BINARY(8) FIXED; END_TYPE;
TYPE length_measure = REAL(6); END_TYPE;
TYPE positive = length_measure; WHERE wr1 : SELF > 0; END_TYPE;
TYPE colour = EXTENSIBLE ENUMERATION OF (red, green); END_TYPE;
TYPE more_colours = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
TYPE other_colours = ENUMERATION BASED_ON colour WITH (pink); END_TYPE;
TYPE signal = ENUMERATION OF (green, amber, red); END_TYPE;
TYPE item_list = LIST [1:?] OF item; END_TYPE;
TYPE point_set = SET [1:?] OF point; END_TYPE;
TYPE collection = SELECT (item_list, point_set); END_TYPE;
TYPE measure = SELECT (length_measure, label); END_TYPE;
TYPE target = EXTENSIBLE GENERIC_ENTITY SELECT (part); END_TYPE;
TYPE more_targets = SELECT BASED_ON target WITH (edge); END_TYPE;
TYPE anything = SELECT (target, measure); END_TYPE;
ENTITY item ABSTRACT SUPERTYPE OF (ONEOF (point, edge) ANDOR tagged);
  name : label; -- it's a remark; with a quote
END_ENTITY;
ENTITY point SUBTYPE OF (item);
  coordinates : LIST [1:sides] OF length_measure;
DERIVE
  dim : INTEGER := SIZEOF(coordinates);
INVERSE
  starts : SET [0:2] OF edge FOR first;
  ends : BAG OF edge FOR edge.last;
WHERE
  {1 < dim <= 3};
  named : name <> 'a;b';
END_ENTITY;
ENTITY edge SUBTYPE OF (item);
  first, last : point;
END_ENTITY;
ENTITY straight_edge SUBTYPE OF (edge); END_ENTITY;
ENTITY reversed_edge SUBTYPE OF (edge);
  base : edge;
DERIVE
  SELF\\edge.first : point := base.last;
END_ENTITY;
SUBTYPE_CONSTRAINT edges FOR edge;
  ABSTRACT SUPERTYPE; TOTAL_OVER (straight_edge, reversed_edge); ONEOF (straight_edge, reversed_edge);
END_SUBTYPE_CONSTRAINT;
ENTITY tagged SUBTYPE OF (item);
  paint : OPTIONAL colour;
  light : signal;
END_ENTITY;
ENTITY part;
  id : label;
  name : STRING;
  size : measure;
  members : collection;
  count : INTEGER;
  grid : ARRAY [0:count] OF OPTIONAL UNIQUE REAL;
  items : SET OF item;
INVERSE
  owner : kit FOR main;
UNIQUE
  id, SELF\\part.name;
END_ENTITY;
ENTITY kit; main : part; END_ENTITY;
ENTITY marked_part SUBTYPE OF (tagged, part);
  SELF\\part.size RENAMED extent : length_measure;
END_ENTITY;
FUNCTION to_set (members : BAG OF GENERIC : t) : SET OF GENERIC : t;
  LOCAL result : SET OF GENERIC : t := []; END_LOCAL;
  REPEAT i := 1 TO HIINDEX(members) BY 1; result := result + members[i]; END_REPEAT;
  RETURN (result);
END_FUNCTION;
FUNCTION to_array (members : LIST OF GENERIC : t; low, high : INTEGER) : ARRAY [low:high] OF GENERIC : t;
  RETURN (members);
END_FUNCTION;
FUNCTION is_a (thing : GENERIC : t; names : SET OF STRING) : BOOLEAN;
  RETURN (SIZEOF(names * TYPEOF(thing)) > 0);
END_FUNCTION;
PROCEDURE push (VAR stack : LIST OF INTEGER; top : INTEGER);
  INSERT(stack, top, 0);
END_PROCEDURE;
FUNCTION tour (p : point; light : signal) : LIST OF INTEGER;
  FUNCTION shifted (n : INTEGER) : INTEGER; RETURN (n + p.dim); END_FUNCTION;
  CONSTANT step : INTEGER := 2; END_CONSTANT;
  LOCAL stack : LIST OF INTEGER := [1 : 2]; END_LOCAL;
  ALIAS c FOR p.coordinates; c[1] := 0; END_ALIAS;
  CASE light OF
    red, amber : BEGIN push(stack, shifted(step)); ; END;
    OTHERWISE : REMOVE(stack, 1);
  END_CASE;
  REPEAT WHILE TRUE UNTIL FALSE;
    IF (%01 = %01) XOR ("00000041" LIKE 'A') THEN SKIP; ELSE ESCAPE; END_IF;
  END_REPEAT;
  RETURN (stack);
END_FUNCTION;
RULE few_parts FOR (part);
  LOCAL limit : INTEGER := 10; END_LOCAL;
WHERE
  wr1 : SIZEOF(part) < limit;
  SIZEOF(QUERY(p <* part | prefix + 'MARKED_PART' IN TYPEOF(p))) < limit;
END_RULE;
END_SCHEMA;
`;

export const workshop = (): Schema => loadSchema(WORKSHOP);

export const schemaOf = (body: string): Schema => loadSchema(`SCHEMA s;\n${body}\nEND_SCHEMA;`);

/** Types an expression in which `a_part`, `a_measure`, … are variables of those types. */
export function typed(text: string, schema = workshop()): Expression {
  const variables = [...schema.entities.values(), ...schema.types.values()].map((type) => ({
    name: `a_${type.name}`,
    type,
  }));
  return parseExpression(schema, text, { variables, population: true });
}

export const typeOf = (text: string): string => describeType(typed(text).type);

export const sourcesOf = (text: string): string[] =>
  (typed(text) as Extract<Expression, { kind: 'attribute' }>).sources.map(
    ({ entity, name }) => `${entity.name}.${name}`,
  );

export const valuesAssigned = (body: readonly Statement[]): Expression[] =>
  body.flatMap((statement) => (statement.kind === 'assign' ? [statement.value] : []));

export function refusalOf(work: () => unknown): StepgraphError {
  try {
    work();
  } catch (error) {
    if (error instanceof StepgraphError) return error;
    throw error;
  }
  throw new Error('it was not refused');
}
