// The representations of each definition's shape, with those that are joined to them with no transformation.
UNWIND $populations AS population
MATCH (type:InstanceType {_population: population})
WHERE 'shape_definition_representation' IN type.entities
CALL (population, type) {
  MATCH (link:Instance {_population: population, _type: type.name}) USING INDEX SEEK link:Instance(_population, _type)
  RETURN link
}
WITH population,
  head([(link)-[:DEFINITION]->()-[:DEFINITION]->(definition) | definition]) AS definition,
  head([(link)-[:USED_REPRESENTATION]->(shape) | shape]) AS shape
WHERE definition:product_definition AND shape IS NOT NULL
RETURN population,
  definition._id AS definition,
  [shape._id] + [
    (shape)<-[:REP_1|REP_2]-(join:shape_representation_relationship&!representation_relationship_with_transformation)
      -[:REP_1|REP_2]->(other) WHERE NOT EXISTS { (join)<-[:REPRESENTATION_RELATION]-() } | other._id
  ] AS shapes
