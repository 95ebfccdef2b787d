// Which of the texts in $sought, a map from property key to texts, some instance has under that key.
MATCH (type:InstanceType {_population: $population})
WITH type.name AS type
MATCH (instance:Instance {_population: $population, _type: type})
USING INDEX SEEK instance:Instance(_population, _type)
UNWIND [key IN keys(instance) WHERE instance[key] IN $sought[key]] AS key
RETURN DISTINCT key, instance[key] AS text
