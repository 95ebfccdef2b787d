/** Thrown while compiling what Cypher can't express. The message is the reason that `rules` gives. */
export class Unsupported extends Error {}

/** A query that Neo4j could not plan in reasonable time, or within its default stack. */
export class TooLarge extends Unsupported {}
