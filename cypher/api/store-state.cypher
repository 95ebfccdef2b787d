// Changes with every import, rebinding, edit and deletion, since a key is never used twice.
MATCH (r:Revision)
RETURN [count(r), sum(r.key), sum(r.edits)] AS state
