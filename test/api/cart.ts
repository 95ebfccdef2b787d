import { assemblyFile } from './assembly-file.js';

/** A frame on two axles, each with two wheels and a shaft. */
export const CART_USES = [
  { assembly: 'cart', component: 'frame', at: [0, 0, 50] },
  { assembly: 'cart', component: 'axle', at: [100, 0, 0] },
  { assembly: 'cart', component: 'axle', at: [900, 0, 0] },
  { assembly: 'axle', component: 'wheel', at: [0, -300, 0] },
  { assembly: 'axle', component: 'wheel', at: [0, 300, 0] },
  { assembly: 'axle', component: 'shaft', at: [0, 0, 0] },
];

export const CART = assemblyFile(CART_USES);

/** Takes long enough to import that a test can act while it is being written. */
export const largeCart = (points = 20_000): ReturnType<typeof assemblyFile> => assemblyFile(CART_USES, { points });
