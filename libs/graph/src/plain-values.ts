import type { Integer, Node, Path, Record as DriverRecord, Relationship } from 'neo4j-driver';
import type neo4j from 'neo4j-driver';
import type { Row } from './graph.js';

/** Turns the driver's records into the plain values that `Reader` describes. */
export class PlainValues {
  constructor(
    private readonly driver: typeof neo4j,
    private readonly bigints: boolean,
  ) {}

  rows(records: readonly DriverRecord[]): Row[] {
    return records.map((record) =>
      Object.fromEntries(record.keys.map((key, index) => [key, this.value(record.get(index))])),
    );
  }

  private value(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((member) => this.value(member));
    if (value instanceof Int8Array) return value;
    // The driver's own tests look for a marker property, which a map in a user's query could carry too.
    const { Integer, Node, Relationship, Path, Point } = this.driver.types;
    if (value instanceof Integer) return this.integer(value);
    if (value instanceof Node) return this.node(value as Node);
    if (value instanceof Relationship) return this.relationship(value as Relationship);
    if (value instanceof Path) return this.path(value as Path);
    if (value instanceof Point || value.constructor === Object || Object.hasOwn(value, 'constructor')) {
      return this.map(value);
    }
    return String(value);
  }

  private integer(value: Integer): number | bigint {
    const small = value.high === value.low >> 31;
    if (this.bigints) return small ? BigInt(value.low) : value.toBigInt();
    if (small) return value.low;
    return value.inSafeRange() ? value.toNumber() : value.toBigInt();
  }

  private map(map: object): Row {
    const plain: Row = {};
    for (const key of Object.keys(map)) plain[key] = this.value((map as Row)[key]);
    return plain;
  }

  private node(node: Node): unknown {
    return { labels: node.labels, properties: this.map(node.properties) };
  }

  private relationship(relationship: Relationship): unknown {
    return { type: relationship.type, properties: this.map(relationship.properties) };
  }

  private path(path: Path): unknown {
    const steps = path.segments.flatMap(({ relationship, end }) => [this.relationship(relationship), this.node(end)]);
    return [this.node(path.start), ...steps];
  }
}
