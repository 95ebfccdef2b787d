// The usages of each component directly in each assembly. AP242 may put occurrences between a usage and the
// component's definition, and then they may carry the quantity.
UNWIND $populations AS population
MATCH (type:InstanceType {_population: population})
WHERE 'assembly_component_usage' IN type.entities
  AND none(entity IN type.entities WHERE entity IN
    ['specified_higher_usage_occurrence', 'promissory_usage_occurrence', 'multi_level_reference_designator'])
CALL (population, type) {
  MATCH (usage:Instance {_population: population, _type: type.name}) USING INDEX SEEK usage:Instance(_population, _type)
  RETURN usage
}
WITH population, usage,
  head([(usage)-[:RELATING_PRODUCT_DEFINITION]->(assembly) | assembly._id]) AS assembly,
  head([(usage)-[:RELATED_PRODUCT_DEFINITION]->(related) | related]) AS related
WITH population, usage, assembly,
  CASE WHEN related:product_definition_occurrence
    THEN head([(related)-[:DEFINITION*1..8]->(component WHERE NOT component:product_definition_occurrence) | component._id])
    ELSE related._id
  END AS component,
  // -1 stands for a quantity that should be there and is not.
  CASE
    WHEN usage:quantified_assembly_component_usage THEN coalesce(head([(usage)-[:QUANTITY]->(q) | q._id]), -1)
    WHEN related:product_definition_occurrence THEN head([(related)-[:QUANTITY]->(q) | q._id])
  END AS measure
RETURN population, assembly, component, measure, collect(usage._id) AS usages
