// The linear algebra of the interior method. The same input gives the same bits on every machine.
export { cholesky, whiten } from './cholesky.ts';
export { invert, symmetricTimes, symmetricTimesSparse, updateInverse } from './dense/inverse.ts';
export { type Matrix, matrix, part, transposed } from './dense/matrix.ts';
export type { Pivoting } from './dense/panel.ts';
export { addLowerProduct, addProduct } from './dense/product.ts';
export { normalsNeeded, randomRotation, rotate, rotateBack, rotateSymmetric, rotateTile } from './dense/rotation.ts';
export { factorSchur, type SchurFactors, type SchurOptions } from './schur.ts';
export { analyseSchur, type SchurAnalysis, type SparseColumns } from './schur-analysis.ts';
export type { Factors } from './sparse/product-form.ts';
export type { Cost } from './sparse/structure.ts';
export { analyseTiles, entriesOf, factorTiles, identityTile, type Tile, type TileAnalysis } from './tiles.ts';
