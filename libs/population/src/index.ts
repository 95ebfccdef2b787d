export { bind } from './bind.js';
export { bindingWarnings, structuralFindings } from './findings.js';
export { fitOfValue, selectedType } from './fit.js';
export { instanceTypeOf } from './instance-type.js';
export * from './model.js';
