/** The matrix Q of a cost xᵀQx / 2. QMATRIX lists all of it, and QUADOBJ one triangle. */
import { quote } from '../../base/words.ts';
import type { ModelBuilder } from '../model.ts';

export const QUADRATIC_SECTIONS = ['QUADOBJ', 'QMATRIX', 'QSECTION'];

export class MpsQuadratic {
  private readonly builder: ModelBuilder;
  private readonly entries = new Map<string, { i: number; j: number; value: number; line: number; section: string }>();

  constructor(builder: ModelBuilder) {
    this.builder = builder;
  }

  add(i: number, j: number, value: number, line: number, section: string): void {
    const earlier = this.entries.get(`${i} ${j}`);
    if (earlier) this.builder.fail(line, `this pair of variables is already on line ${earlier.line}`);
    this.builder.countTerm(line);
    this.entries.set(`${i} ${j}`, { i, j, value, line, section });
  }

  /** Some releases of Pyomo list both triangles under QUADOBJ, and tools differ on QSECTION. */
  finish(isPyomo: boolean): void {
    const { builder, entries } = this;
    for (const { i, j, value, line, section } of entries.values()) {
      const mirror = entries.get(`${j} ${i}`);
      const pair = (): string => [j, i].map((k) => quote(builder.model.variables[k])).join(' ');
      if (i !== j && mirror && section === 'QUADOBJ' && !isPyomo)
        builder.fail(
          line,
          `QUADOBJ lists one triangle, but line ${mirror.line} has ${pair()} too. For both, write QMATRIX`,
        );
      if ((mirror || section === 'QMATRIX') && (mirror?.value ?? 0) !== value)
        builder.fail(
          line,
          `the matrix must be symmetric, but ${pair()} lacks this value. For one triangle, write QUADOBJ`,
        );
      builder.addProduct(i, j, mirror ? value / 2 : value, line);
    }
  }
}
