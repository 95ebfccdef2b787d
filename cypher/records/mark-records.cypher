// Gives the evaluations and stand-ins of an imported revision the marks that a write through the API sets.
// The marks repeat what the instances say, in a form that an index can hold.
CALL () {
  MATCH (t:InstanceType {_population: $population})
  WHERE 'condition_evaluation' IN t.entities
  CALL (t) {
    MATCH (e:Instance {_population: $population, _type: t.name})
    USING INDEX SEEK e:Instance(_population, _type)
    RETURN e
  }
  WITH e, COLLECT {
    MATCH (e)<-[:ITEMS]-(stamp:date_or_date_time_assignment)-[:ASSIGNED_DATE]->(moment)-[:DATE_COMPONENT*0..1]->(day)
    WHERE 0 <= day.year_component <= 9999 AND 1 <= day.month_component <= 12 AND 1 <= day.day_component <= 31
    OPTIONAL MATCH (moment)-[:TIME_COMPONENT]->(clock)
    OPTIONAL MATCH (clock)-[:ZONE]->(zone)
    WITH stamp, day,
         1.0 * coalesce(clock.hour_component, 0) * 3600 + 1.0 * coalesce(clock.minute_component, 0) * 60
           + coalesce(clock.second_component, 0) AS seconds,
         CASE zone.sense WHEN 'behind' THEN -60.0 ELSE 60.0 END
           * (60.0 * coalesce(zone.hour_offset, 0) + coalesce(zone.minute_offset, 0)) AS ahead
    WHERE 0 <= seconds <= 86400 AND abs(ahead) < 86400
    RETURN datetime({year: day.year_component, month: day.month_component}).epochMillis
           + (day.day_component - 1) * 86400000 + toInteger(round((seconds - ahead) * 1000))
    ORDER BY coalesce(stamp.role, '') <> 'evaluated', stamp._id
  } AS times
  SET e:Evaluation,
      e._condition = coalesce(head([(e)-[:CONDITION]->(condition) | condition._id]), -1),
      e._time = coalesce(head(times), -9000000000000000)
}
CALL () {
  MATCH (tag:Instance {_population: $population, _type: 'identification_assignment'})-[:ITEMS]->(p:resource_item)
  WHERE tag.role = 'stepgraph instance' AND tag.identifier =~ '(?s)(.+@\\d{1,9})?#\\d{1,16}'
  WITH p, tag, last(split(tag.identifier, '#')) AS number
  WITH p, tag, number, left(tag.identifier, size(tag.identifier) - size(number) - 1) AS target
  WITH p, tag, number, target, last(split(target, '@')) AS revision
  SET p:Pointer,
      p._target_name = CASE target WHEN '' THEN '' ELSE left(target, size(target) - size(revision) - 1) END,
      p._target_revision = toInteger(revision),
      p._target_id = toInteger(number),
      p._target_digest = tag.description
}
