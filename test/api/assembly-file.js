/**
 * Writes an assembly as Part 21, for the API's tests and its benchmark.
 *
 * @param {{ assembly: string, component: string, at?: number[] }[]} uses One occurrence each. Without `at` it is not
 *   tied to its placement, which breaks `coordinated_assembly_and_shape.wr1`.
 * @param {{ points?: number, external?: Record<string, string> }} options `external` names the file that holds a
 *   product's contents. `points` pads the file with that many points that nothing uses.
 * @returns The text, and the instance numbers of the products by id and of the occurrences in order.
 */
export function assemblyFile(uses, { points = 0, external = {} } = {}) {
  const lines = [];
  const add = (record) => `#${lines.push(`#${lines.length + 1}=${record};`)}`;
  const quote = (text) => `'${text.replaceAll("'", "''").replaceAll('\\', '\\\\')}'`;
  const point = (at) => add(`CARTESIAN_POINT('',(${at.map((value) => value.toFixed(1))}))`);
  const axes = (at) => add(`AXIS2_PLACEMENT_3D('',${point(at)},$,$)`);

  const application = add(`APPLICATION_CONTEXT('core data for automotive mechanical design processes')`);
  add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2010,${application})`);
  const discipline = add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const millimetre = add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');

  const products = new Map();
  const productOf = (id) => {
    if (!products.has(id)) {
      const product = add(`PRODUCT(${quote(id)},${quote(`The ${id}`)},'Made here',(${discipline}))`);
      const version = add(`PRODUCT_DEFINITION_FORMATION('A','',${product})`);
      const definition = add(`PRODUCT_DEFINITION('design','',${version},${stage})`);
      products.set(id, { product, definition, items: [axes([0, 0, 0])], shape: add('') });
    }
    return products.get(id);
  };

  const occurrences = uses.map(({ assembly, component, at }, index) => {
    const [parent, child] = [productOf(assembly), productOf(component)];
    const usage = add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${index + 1}','','',${parent.definition},${child.definition},$)`,
    );
    parent.items.push(axes(at ?? [0, 0, 0]));
    const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${child.items[0]},${parent.items.at(-1)})`);
    const relationship = add(
      `(REPRESENTATION_RELATIONSHIP('','',${child.shape},${parent.shape})` +
        `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    const shape = add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`);
    if (at) add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${shape})`);
    return usage.slice(1);
  });

  for (const [id, file] of Object.entries(external)) {
    const document = add(`DOCUMENT_FILE(${quote(file)},'','',${add("DOCUMENT_TYPE('geometry')")},'',$)`);
    add(`APPLIED_DOCUMENT_REFERENCE(${document},'',(${productOf(id).definition}))`);
  }
  for (let index = 0; index < points; index++) point([index, 0, 0]);
  for (const { definition, items, shape } of products.values()) {
    const context = add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${millimetre}))REPRESENTATION_CONTEXT('','3D'))`,
    );
    lines[shape.slice(1) - 1] = `${shape}=SHAPE_REPRESENTATION('',(${items}),${context});`;
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
  }

  return {
    text: [...HEADER, ...lines, 'ENDSEC;', 'END-ISO-10303-21;', ''].join('\n'),
    instances: lines.length,
    products: Object.fromEntries([...products].map(([id, { product }]) => [id, product.slice(1)])),
    occurrences,
    /** The line on which an instance stands. */
    lineOf: (instance) => HEADER.length + Number(instance),
  };
}

const HEADER = [
  'ISO-10303-21;',
  'HEADER;',
  "FILE_DESCRIPTION(('An assembly'),'2;1');",
  "FILE_NAME('assembly.stp','2026-01-01T00:00:00',(''),(''),'','','');",
  "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));",
  'ENDSEC;',
  'DATA;',
];
