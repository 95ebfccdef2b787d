UNWIND $ids AS id
MATCH (instance:Instance {_population: $population, _id: id})
RETURN DISTINCT instance._type AS type
