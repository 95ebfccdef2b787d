// The numbers of the instances that refer to $ids. ROLE stands for a choice of relationship types.
UNWIND $ids AS id
MATCH (used:Instance {_population: $population, _id: id})<-[:ROLE]-(user)
USING INDEX SEEK used:Instance(_population, _id)
RETURN DISTINCT user._id AS id
