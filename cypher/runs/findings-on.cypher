// The condition on `position` lets the index on (run, position) serve.
MATCH (finding:Finding {run: $run})
WHERE finding.position >= 0 AND finding.instance IN $instances
WITH finding ORDER BY finding.position
RETURN finding.instance AS instance, collect(properties(finding)) AS findings
