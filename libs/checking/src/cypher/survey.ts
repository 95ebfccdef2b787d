import type { CompiledQuery, Irregularities } from '#compiler';
import { loadCypher } from '#graph';
import type { Finding } from '#population';
import type { Repository, Revision, StoredType } from '#repository';

/** What a query must know of a revision before it can be trusted with it. */
export class Survey {
  private constructor(
    private readonly types: readonly StoredType[],
    readonly irregularities: Irregularities,
  ) {}

  /** `known` spares reading again what the caller has read. */
  static async of(
    repository: Repository,
    revision: Revision,
    known?: { types: readonly StoredType[]; structural: readonly Finding[] },
  ): Promise<Survey> {
    const types = known?.types ?? (await repository.types(revision));
    const findings = known?.structural ?? (await repository.structuralFindings(revision));
    const ids = [...new Set(findings.flatMap(({ instance }) => instance ?? []))].map(BigInt);
    const parameters = { population: BigInt(revision.key), ids };
    const rows = ids.length > 0 ? await repository.graph.read(loadCypher('checking/types-of'), parameters) : [];
    const faulty = new Set(rows.map(({ type }) => type));
    const entitiesOf = (test: (type: StoredType) => boolean): (readonly string[])[] =>
      types.filter(test).map(({ entities }) => entities);
    return new Survey(types, {
      faulty: entitiesOf(({ name, unbound }) => unbound || faulty.has(name)),
      complex: entitiesOf(({ name }) => name.startsWith('(')),
      present: new Set(entitiesOf(({ count }) => count > 0).flat()),
    });
  }

  /** Why the query can't run on this revision, if it reads a value that the graph holds only as text. */
  obstacleTo({ reads }: CompiledQuery): string | undefined {
    for (const { entities, opaque } of this.types.filter((type) => type.opaque.length > 0)) {
      const slot = reads.find(
        ({ name, entity }) =>
          entities.includes(entity.name) && (opaque.includes(name) || opaque.includes(`${entity.name}.${name}`)),
      );
      if (slot) return `the graph holds some values of ${slot.entity.name}.${slot.name} only as text`;
    }
    return undefined;
  }
}
