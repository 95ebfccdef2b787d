MATCH (finding:Finding {run: $run})
WHERE finding.position >= $offset AND finding.position < $offset + $limit
WITH finding ORDER BY finding.position
RETURN collect(properties(finding)) AS findings
