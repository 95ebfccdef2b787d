// As users.cypher, but starting from the users. A condition's few parameters share their relationship type
// with its many evaluations, so a step back from the condition would visit its whole history.
MATCH (t:InstanceType {_population: $population})
WHERE $entity IN t.entities
CALL (t) {
  MATCH (n:Instance {_population: $population, _type: t.name})
  USING INDEX SEEK n:Instance(_population, _type)
  RETURN n
}
WITH n
WHERE any(id IN [(n)-[:ROLE]->(used) | used._id] WHERE id IN $ids)
RETURN labels(n) AS labels, properties(n) AS properties,
       [(n)-[r]->(target) | [type(r), r.position, target._id]] AS references
