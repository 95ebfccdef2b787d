// The instances of $entity that refer to $ids. ROLE stands for the attribute's relationship type.
UNWIND $ids AS id
MATCH (used:Instance {_population: $population, _id: id})<-[:ROLE]-(n)
USING INDEX SEEK used:Instance(_population, _id)
WHERE $entity IN labels(n)
WITH DISTINCT n
RETURN labels(n) AS labels, properties(n) AS properties,
       [(n)-[r]->(target) | [type(r), r.position, target._id]] AS references
