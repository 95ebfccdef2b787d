export interface Erratum {
  readonly name: string;
  /** Of each faulty text that is known. */
  readonly fingerprints: readonly string[];
  /** Finishes the sentence "As published, it …". */
  readonly fault: string;
  readonly text: string;
}

export const errata: readonly Erratum[] = [];
