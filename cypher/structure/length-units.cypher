// The length unit of some representations: a metre with a prefix, and the factors that lead to it.
// Each of $shapes is a population and an instance number.
UNWIND $shapes AS wanted
MATCH (shape:Instance {_population: wanted[0], _id: wanted[1]}) USING INDEX SEEK shape:Instance(_population, _id)
MATCH (shape)-[:CONTEXT_OF_ITEMS]->()-[:UNITS]->(unit)
WITH wanted[0] AS population, unit, collect(wanted[1]) AS shapes
MATCH chain = (unit)-[:CONVERSION_FACTOR|UNIT_COMPONENT*0..16]->(metre:si_unit {name: 'metre'})
RETURN population,
  shapes,
  metre.prefix AS prefix,
  [link IN nodes(chain) WHERE link:measure_with_unit | link.value_component] AS factors
