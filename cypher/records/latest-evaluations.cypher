// The last evaluation of each condition. With `items`, the last that is about one of them or about nothing.
UNWIND $questions AS question
CALL (question) {
  MATCH (e:Evaluation)
  USING INDEX e:Evaluation(_population, _condition, _time, _id)
  WHERE e._population = $population AND e._condition = question.condition AND e._time IS NOT NULL AND e._id IS NOT NULL
  WITH e
  ORDER BY e._population DESC, e._condition DESC, e._time DESC, e._id DESC
  WITH e, [(e)<-[:ASSIGNED_CONDITION_EVALUATION]-()-[:ITEM]->(item) | item._id] AS about
  WHERE question.items IS NULL OR about = [] OR any(item IN about WHERE item IN question.items)
  RETURN e
  LIMIT 1
}
RETURN question.position AS position, e._id AS id
