// Instances by number, each with its references.
UNWIND $ids AS id
MATCH (n:Instance {_population: $population, _id: id})
USING INDEX SEEK n:Instance(_population, _id)
RETURN labels(n) AS labels, properties(n) AS properties,
       [(n)-[r]->(target) | [type(r), r.position, target._id]] AS references
