// Deletes up to $relationships of the first $nodes instances, and the instances too once they have none left.
// `deleted` counts the instances, and is null while they still have relationships.
CALL () {
  MATCH (n:Instance {_population: $population})
  USING INDEX SEEK n:Instance(_population, _id)
  WHERE n._id >= 0
  WITH n LIMIT $nodes
  RETURN collect(n) AS nodes
}
CALL (nodes) {
  UNWIND nodes AS n
  MATCH (n)-[r]-()
  WITH DISTINCT r LIMIT $relationships
  DELETE r
  RETURN count(*) < $relationships AS free
}
FOREACH (n IN CASE WHEN free THEN nodes ELSE [] END | DELETE n)
RETURN CASE WHEN free THEN size(nodes) END AS deleted
