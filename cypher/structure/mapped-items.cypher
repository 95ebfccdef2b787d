// Each mapped item in each representation that holds it, with the occurrences whose shape that representation is.
UNWIND $populations AS population
MATCH (type:InstanceType {_population: population})
WHERE 'mapped_item' IN type.entities
CALL (population, type) {
  MATCH (item:Instance {_population: population, _type: type.name}) USING INDEX SEEK item:Instance(_population, _type)
  RETURN item
}
UNWIND [(item)<-[:ITEMS]-(holder) WHERE holder:representation | holder] AS holder
UNWIND [(item)-[:MAPPING_SOURCE]->(map) | map] AS map
UNWIND [(map)-[:MAPPED_REPRESENTATION]->(mapped) | mapped._id] AS mapped
RETURN population,
  item._id AS item,
  holder._id AS holder,
  mapped,
  head([(map)-[:MAPPING_ORIGIN]->(origin) | origin._id]) AS origin,
  head([(item)-[:MAPPING_TARGET]->(target) | target._id]) AS target,
  [(holder)<-[:USED_REPRESENTATION]-()-[:DEFINITION]->()-[:DEFINITION]->(usage:assembly_component_usage) | usage._id]
    AS usages
ORDER BY item, holder
