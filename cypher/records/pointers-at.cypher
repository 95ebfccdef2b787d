// The records of other populations that point into $name, or with $revision into that revision of it.
MATCH (p:Pointer)
WHERE p._target_name = $name AND p._target_id IS NOT NULL AND ($revision IS NULL OR p._target_revision = $revision)
MATCH (target:Revision {name: $name, revision: p._target_revision})
WHERE p._target_digest IS NULL OR p._target_digest = target.digest
MATCH (holder:Revision {key: p._population})
WHERE holder <> target AND ($revision IS NOT NULL OR holder.name <> $name)
MATCH (p)<-[r]-(record)
WHERE type(r) <> 'ITEMS'
RETURN holder.name AS population, record._id AS instance,
       $name + '@' + p._target_revision + '#' + p._target_id AS target
ORDER BY population, instance
