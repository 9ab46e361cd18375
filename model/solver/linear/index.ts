// The linear algebra of the interior method. The same input gives the same bits on every machine.
export { cholesky, whiten } from './cholesky.ts';
export { invert, symmetricTimes, symmetricTimesSparse, updateInverse } from './inverse.ts';
export { type Matrix, matrix, part, transposed } from './matrix.ts';
export type { Pivoting } from './panel.ts';
export { addLowerProduct, addProduct } from './product.ts';
export type { Factors } from './product-form.ts';
export { normalsNeeded, randomRotation, rotate, rotateBack, rotateSymmetric, rotateTile } from './rotation.ts';
export { factorSchur, type SchurFactors, type SchurOptions } from './schur.ts';
export { analyseSchur, type SchurAnalysis, type SparseColumns } from './schur-analysis.ts';
export type { Cost } from './structure.ts';
export { analyseTiles, entriesOf, factorTiles, identityTile, type Tile, type TileAnalysis } from './tiles.ts';
