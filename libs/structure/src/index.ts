export { billOfMaterials } from './bill.js';
export { partsCsv, placementsCsv, treeCsv } from './csv.js';
export { diffStructure } from './diff/diff.js';
export type * from './model.js';
export { listProducts, productDetails, productsConcerned, searchProducts } from './products.js';
export { whereUsed } from './where-used.js';
