// The occurrences that a relationship between two shapes places.
UNWIND $populations AS population
MATCH (type:InstanceType {_population: population})
WHERE 'context_dependent_shape_representation' IN type.entities
CALL (population, type) {
  MATCH (tie:Instance {_population: population, _type: type.name}) USING INDEX SEEK tie:Instance(_population, _type)
  RETURN tie
}
MATCH (tie)-[:REPRESENTED_PRODUCT_RELATION]->()-[:DEFINITION]->(usage)
MATCH (tie)-[:REPRESENTATION_RELATION]->(join)
WITH population, tie, usage, join, head([(join)-[:TRANSFORMATION_OPERATOR]->(operator) | operator]) AS operator
RETURN population,
  usage._id AS usage,
  join:representation_relationship_with_transformation AS transformed,
  head([(join)-[:REP_1]->(shape) | shape._id]) AS first,
  head([(join)-[:REP_2]->(shape) | shape._id]) AS second,
  operator._id AS operator,
  head([(operator)-[:TRANSFORM_ITEM_1]->(item) | item._id]) AS firstItem,
  head([(operator)-[:TRANSFORM_ITEM_2]->(item) | item._id]) AS secondItem
ORDER BY tie._id
