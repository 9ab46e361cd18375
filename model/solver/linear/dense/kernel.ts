// The one SIMD loop under all dense arithmetic, assembled from its text on first use. It uses IEEE multiplication and
// addition only, in a fixed order, so every machine gives the same bits. Its memory is scratch, and keeps nothing
// between products.
import assemble from 'watr/compile';

/** The kernel holds STRIP × STRIP sums in eight vector registers; a larger square would spill on x86. */
export const STRIP = 4;
/** The most columns and depth of a packed right factor, which should stay in the second-level cache. */
export const PACKED = 288;

/** Where each part of the scratch memory starts, in numbers. */
export const LEFT = 0;
export const RESULT = LEFT + STRIP * PACKED;
export const RIGHT = RESULT + STRIP * PACKED;

const PAGES = Math.ceil((8 * (RIGHT + PACKED * PACKED)) / 65536);

export interface Kernel {
  scratch: Float64Array;
  /**
   * RESULT (STRIP rows, PACKED apart) = LEFT · the first `strips` strips of RIGHT. A strip is `depth` runs of STRIP
   * numbers. Both counts are at least 1.
   */
  multiply(depth: number, strips: number): void;
}

function source(): string {
  const rows = (text: (row: number) => string) => Array.from({ length: STRIP }, (_, row) => text(row)).join('\n');
  const sums = (text: (sum: string, offset: number) => string) =>
    rows((row) => text(`$low${row}`, 8 * row * PACKED) + text(`$high${row}`, 8 * row * PACKED + 16));
  const advance = (name: string, by: number) => `(local.tee ${name} (i32.add (local.get ${name}) (i32.const ${by})))`;
  const accumulate = (sum: string, right: string) =>
    `(local.set ${sum} (f64x2.add (local.get ${sum}) (f64x2.mul (local.get $factor) (local.get ${right}))))`;
  return `(module
    (memory (export "memory") ${PAGES} ${PAGES})
    (func (export "multiply") (param $depth i32) (param $strips i32)
      (local $left i32) (local $right i32) (local $result i32) (local $end i32)
      (local $factor v128) (local $low v128) (local $high v128)
      ${sums((sum) => `(local ${sum} v128)`)}
      (local.set $right (i32.const ${8 * RIGHT}))
      (local.set $result (i32.const ${8 * RESULT}))
      (local.set $end (i32.add (i32.const ${8 * LEFT}) (i32.mul (local.get $depth) (i32.const ${8 * STRIP}))))
      (loop $strip
        ${sums((sum) => `(local.set ${sum} (v128.const f64x2 0 0))`)}
        (local.set $left (i32.const ${8 * LEFT}))
        (loop $run
          (local.set $low (v128.load (local.get $right)))
          (local.set $high (v128.load offset=16 (local.get $right)))
          ${rows(
            (row) => `
              (local.set $factor (v128.load64_splat offset=${8 * row} (local.get $left)))
              ${accumulate(`$low${row}`, '$low')}
              ${accumulate(`$high${row}`, '$high')}`,
          )}
          (drop ${advance('$right', 8 * STRIP)})
          (br_if $run (i32.ne ${advance('$left', 8 * STRIP)} (local.get $end))))
        ${sums((sum, offset) => `(v128.store offset=${offset} (local.get $result) (local.get ${sum}))`)}
        (drop ${advance('$result', 8 * STRIP)})
        (br_if $strip ${advance('$strips', -1)}))))`;
}

let loaded: Kernel | undefined;

export function kernel(): Kernel {
  if (!loaded) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(assemble(source())));
    loaded = {
      scratch: new Float64Array((exports.memory as WebAssembly.Memory).buffer),
      multiply: exports.multiply as Kernel['multiply'],
    };
  }
  return loaded;
}
