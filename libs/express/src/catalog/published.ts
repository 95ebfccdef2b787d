/** The published long forms that `schema install` can fetch: those whose repository states a licence. */
export interface InstallableSchema {
  readonly name: string;
  readonly title: string;
  readonly licence: string;
  /** `owner/repository/commit/path` on GitHub. */
  readonly location: string;
  readonly sha256: string;
  readonly bytes: number;
}

const STEPCODE = 'stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab';

export const installableSchemas: readonly InstallableSchema[] = [
  {
    name: 'ap203',
    title: 'AP203 edition 1',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap203/ap203.exp`,
    sha256: '020b4d25dbd0b6ee7d15099b978e3448f6699a72cb862d381e416e32187562f1',
    bytes: 208521,
  },
  {
    name: 'ap203e2',
    title: 'AP203 edition 2',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap203e2/ap203e2_mim_lf.exp`,
    sha256: 'c68dd02200e2f4213e311553a4f6295effd168209de1fdc4e8003ce4c9ddd088',
    bytes: 665100,
  },
  {
    name: 'ap209',
    title: 'AP209 edition 2',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap209/ap209_N8334_mim_lf.exp`,
    sha256: 'ce339ec544dc7b2afe2a5c761a3c853476fe4e0684138a5ec956fa2594cbc33b',
    bytes: 1982390,
  },
  {
    name: 'ap210',
    title: 'AP210 edition 3, MIM',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap210e3/ap210e3_n8232_mim_lf.exp`,
    sha256: 'f82de432fae719b1d183ed09a5daca467565b3b32b48445a3c339bc0f6a15040',
    bytes: 1923564,
  },
  {
    name: 'ap210-arm',
    title: 'AP210 edition 2, ARM',
    licence: 'MIT',
    location:
      'expresslang/ap210.org/2e9c7b39eedb52df037127448f2d210af642aea3/assets/implementation_reference/NIST_AP210_Javadoc_Project/jsdai_queries/wg3n2602_10303_210_ed2_IS/iso10303_210/data/modules/ap210_electronic_assembly_interconnect_and_packaging_design/arm_lf.exp',
    sha256: 'e69f3334ffe9caeb66071056b4e75e342374ed421ff6e8cb70d8041200108796',
    bytes: 704411,
  },
  {
    name: 'ap214',
    title: 'AP214 edition 3',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap214e3/AP214E3_2010.exp`,
    sha256: '71ab140fe7f774321beee6a31e6fee2afc3973fd60350ae2018c74c211fb4295',
    bytes: 860508,
  },
  {
    name: 'ap233-arm',
    title: 'AP233 edition 1, ARM',
    licence: 'BSD-2-Clause',
    location:
      'lutaml/expressir/249203e43eb596e552a98b9d670b81f5e8c28192/original/examples/ap233/ap233e1_arm_lf_stepmod-2010-11-12.exp',
    sha256: '3cf130e5f51cdfc2f1f639408513c8e964019248a8ef6c5a12aaa0a0cfc38bdc',
    bytes: 292862,
  },
  {
    name: 'ap239',
    title: 'AP239 edition 2, ARM',
    licence: 'BSD-2-Clause',
    location:
      'lutaml/expressir/249203e43eb596e552a98b9d670b81f5e8c28192/original/examples/plcs/ap239e2_arm_lf_stepmod-2010-01-25.exp',
    sha256: 'bffb6ac961167fea1fba00f99ade2bfbf9b242dfc6762e641d6663a4f32be11a',
    bytes: 246863,
  },
  {
    name: 'ap239e1',
    title: 'AP239 edition 1, ARM',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap239/ap239_arm_lf.exp`,
    sha256: '96487d8eeac28c4f60381f0a134ce393edb1fe726cd8c44483b2536a662e6210',
    bytes: 202471,
  },
  {
    name: 'ap242',
    title: 'AP242 edition 4',
    licence: 'MIT',
    location: 'tsun7170/SwiftSDAIap242ed4/eded119dc7749afa5c6a0bd7b4ead4ac875cc6ff/schema/ap242ed4/ap242ed4_mim_lf.exp',
    sha256: 'e7e93cf97880fd87d634e4b9ee58400da0a1be6c06a1de76ec13807ecdc15ccb',
    bytes: 2529983,
  },
  {
    name: 'ap242e1',
    title: 'AP242 edition 1',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ap242/242_n8324_mim_lf.exp`,
    sha256: 'cbfcb485ddfef7a5583cb1a3d088a27b8a828ac475ef9d17e26972db405abf4f',
    bytes: 1727575,
  },
  {
    name: 'ifc2x3',
    title: 'IFC2x3 TC1',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ifc2x3/IFC2X3_TC1.exp`,
    sha256: '3648aa29f85b99e1c5fe374fd0d04b35d4f7da627ce1ac699dc7531fa2fe948e',
    bytes: 266688,
  },
  {
    name: 'ifc4',
    title: 'IFC4 ADD2 TC1',
    licence: 'CC-BY-ND-4.0',
    location:
      'buildingSMART/IFC4.3.x-development/ef03d8195ecc311b346d0e31691db3c2318d59c8/reference_schemas/IFC4_ADD2_TC1.exp',
    sha256: 'a2704ba20a1b3d0b7d9b61d6fd37d0baa3b4996ba3e90d968a1d2ca2819d1046',
    bytes: 372374,
  },
  {
    name: 'ifc4-original',
    title: 'IFC4 as first released',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/ifc4/IFC4.exp`,
    sha256: '7d9fb70bbbaa2d04f3405704cab293698d993374f9972e643a94079a9a13459e',
    bytes: 375252,
  },
  {
    name: 'pdm',
    title: 'PDM schema 1.2',
    licence: 'BSD-3-Clause',
    location: `${STEPCODE}/data/pdm/pdm_schema_12.exp`,
    sha256: 'c7c64e933d7e754110c533cb7572d30f1bd1e852357f84412eeb0ca913aa5423',
    bytes: 88981,
  },
];
