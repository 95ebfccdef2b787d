// Moves the counts of a revision's types after an edit. A type is there for as long as it has instances.
UNWIND $changes AS change
MERGE (t:InstanceType {_population: $population, name: change.name})
ON CREATE SET t.entities = change.entities, t.layout = change.layout,
              t.count = 0, t.omitted = 0, t.opaque = [], t.unbound = false
SET t.count = t.count + change.by,
    t.opaque = t.opaque + [key IN coalesce(change.opaque, []) WHERE NOT key IN t.opaque]
WITH t WHERE t.count = 0
DELETE t
