// The numbers of the instances that refer to $ids. ROLE stands for a choice of relationship types.
UNWIND $ids AS id
MATCH (:Instance {_population: $population, _id: id})<-[:ROLE]-(user)
RETURN DISTINCT user._id AS id
