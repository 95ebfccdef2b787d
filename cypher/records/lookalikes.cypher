// The instances of the revision $searched that could be the same things as $ids: of the same type, and with the
// same id, or else name, or else plain values. Versions and occurrences are known by their products instead.
UNWIND $ids AS id
MATCH (old:Instance {_population: $population, _id: id})
USING INDEX SEEK old:Instance(_population, _id)
WITH old, CASE
  WHEN old:product_definition_formation OR old:product_definition_usage THEN []
  WHEN trim(toStringOrNull(old.id)) <> '' THEN ['id']
  WHEN trim(toStringOrNull(old.name)) <> '' THEN ['name']
  ELSE [key IN keys(old) WHERE NOT key STARTS WITH '_']
END AS identifying
WITH old._type AS type, collect(DISTINCT [key IN identifying | [key, old[key]]]) AS identities
CALL (type) {
  MATCH (candidate:Instance {_population: $searched, _type: type})
  USING INDEX SEEK candidate:Instance(_population, _type)
  RETURN candidate
}
WITH candidate, identities
WHERE any(identity IN identities WHERE all(pair IN identity WHERE candidate[pair[0]] = pair[1]))
RETURN candidate._id AS id
LIMIT $limit
