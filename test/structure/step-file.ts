type Triple = readonly [number, number, number];

export interface Item {
  readonly product: string;
  readonly definition: string;
  readonly shape: string;
  readonly context: string;
  readonly origin: string;
  /** The items of its shape. */
  readonly items: string[];
}

export interface Frame {
  readonly at?: Triple;
  readonly z?: Triple;
  readonly x?: Triple;
}

export interface UseOptions extends Frame {
  readonly id?: string;
  /** How the file places it. */
  readonly by?: 'transformation' | 'swapped' | 'crossed' | 'mapped item' | 'loose mapped item' | 'nothing';
  /** In place of the axis placement in the assembly. */
  readonly target?: string;
  /** A measure_with_unit. */
  readonly quantity?: string;
}

const reals = (values: Triple): string => values.map((value) => value.toExponential(15).toUpperCase()).join();

/** Writes small assemblies in each of the ways that exporters do. */
export class StepFile {
  private readonly instances: (() => string)[] = [];
  readonly application = this.add("APPLICATION_CONTEXT('test')");
  readonly productContext = this.add(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
  readonly definitionContext = this.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`);
  readonly millimetre = this.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');

  add(instance: string | (() => string)): string {
    return `#${this.instances.push(typeof instance === 'string' ? () => instance : instance)}`;
  }

  converted(name: string, factor: string, unit: string): string {
    const exponents = this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    const measure = this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${factor}),${unit})`);
    return this.add(`(CONVERSION_BASED_UNIT('${name}',${measure})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  }

  count(amount: number): string {
    const each = this.add(`CONTEXT_DEPENDENT_UNIT(${this.add('DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)')},'each')`);
    return this.add(`MEASURE_WITH_UNIT(COUNT_MEASURE(${amount}.),${each})`);
  }

  point(at: Triple): string {
    return this.add(`CARTESIAN_POINT('',(${reals(at)}))`);
  }

  direction(ratios?: Triple): string {
    return ratios ? this.add(`DIRECTION('',(${reals(ratios)}))`) : '$';
  }

  frame({ at = [0, 0, 0], z, x }: Frame): string {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(at)},${this.direction(z)},${this.direction(x)})`);
  }

  product(id: string, { name = id, unit = this.millimetre, origin: frame = {} as Frame } = {}): Item {
    const product = this.add(`PRODUCT('${id}','${name}','',(${this.productContext}))`);
    const version = this.add(`PRODUCT_DEFINITION_FORMATION('A','',${product})`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${version},${this.definitionContext})`);
    const context = this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${unit}))REPRESENTATION_CONTEXT('',''))`,
    );
    const origin = this.frame(frame);
    const items = [origin];
    const shape = this.add(() => `SHAPE_REPRESENTATION('',(${items}),${context})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
    return { product, definition, shape, context, origin, items };
  }

  use(assembly: Item, component: Item, options: UseOptions = {}): string {
    const { id = String(this.instances.length), by = 'transformation', quantity } = options;
    const ends = `'${id}','','',${assembly.definition},${component.definition}`;
    const usage = this.add(
      quantity
        ? `(ASSEMBLY_COMPONENT_USAGE($)NEXT_ASSEMBLY_USAGE_OCCURRENCE()PRODUCT_DEFINITION_RELATIONSHIP(${ends})` +
            `PRODUCT_DEFINITION_USAGE()QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(${quantity}))`
        : `NEXT_ASSEMBLY_USAGE_OCCURRENCE(${ends},$)`,
    );
    if (by === 'nothing') return usage;
    const aspect = this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`);
    const target = options.target ?? this.frame(options);
    if (by === 'mapped item' || by === 'loose mapped item') {
      const map = this.add(`REPRESENTATION_MAP(${component.origin},${component.shape})`);
      const item = this.add(`MAPPED_ITEM('',${map},${target})`);
      assembly.items.push(item);
      if (by === 'loose mapped item') return usage;
      const own = this.add(`SHAPE_REPRESENTATION('',(${item}),${assembly.context})`);
      this.add(`SHAPE_DEFINITION_REPRESENTATION(${aspect},${own})`);
      return usage;
    }
    assembly.items.push(target);
    const shapes = by === 'transformation' ? [component.shape, assembly.shape] : [assembly.shape, component.shape];
    const frames = by === 'swapped' ? [target, component.origin] : [component.origin, target];
    const join = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${shapes})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(` +
        `${this.add(`ITEM_DEFINED_TRANSFORMATION('','',${frames})`)})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    this.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${join},${aspect})`);
    return usage;
  }

  /** A product whose contents are in another file. */
  external(id: string, file: string): Item {
    const item = this.product(id);
    const document = this.add(`DOCUMENT_FILE('${file}','','',${this.add("DOCUMENT_TYPE('geometry')")},'',$)`);
    this.add(`APPLIED_DOCUMENT_REFERENCE(${document},'',(${item.definition}))`);
    return item;
  }

  text(): string {
    return exchangeFile(this.instances.map((instance, at) => `#${at + 1}=${instance()};`).join('\n'));
  }
}

export function exchangeFile(data: string): string {
  const header =
    "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
  return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${data}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

/** The same file with its instance numbers in the opposite order. */
export function renumbered(text: string): string {
  return text.replace(/#(\d+)/g, (_, id) => `#${900_000 - Number(id)}`);
}
