// The condition assignments of other populations that point into any revision of $name.
MATCH (p:Pointer)
WHERE p._target_name = $name AND p._target_id IS NOT NULL
MATCH (holder:Revision {key: p._population})
WHERE holder.latest
MATCH (p)<-[:ITEM]-(a:condition_assignment)
RETURN holder.name AS population, holder.revision AS revision, a._id AS instance
ORDER BY population, instance
