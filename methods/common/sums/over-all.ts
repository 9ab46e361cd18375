/** One masked sum that every member adds to, the lead included. A part travels as text, in whatever message is due. */
import { CosolveError } from '../../../base/errors.ts';
import { wordsOf } from '../../../crypto/derive.ts';
import { addInto, fromFixed, MAX_TEXT, TEXT, toFixed } from '../../../crypto/fixed-point.ts';
import type { Binding } from '../../../crypto/masks.ts';
import { Failure } from '../../../messages/failure.ts';
import type { MethodContext } from '../context.ts';

/**
 * A member's half. It takes the next masks at once, so that later ones cancel even if this part is never made. With
 * `hidesSizes`, a value may be off in its last bit.
 */
export function nextPart(
  { masker, partners }: Pick<MethodContext, 'masker' | 'partners'>,
  binding: Binding,
  { hidesSizes = false } = {},
): (values: ArrayLike<number>) => string {
  if (partners.length < 2) throw new Error('a sum of fewer than three parts hides nothing');
  const mask = masker.next(partners, binding);
  return (given) => {
    const values = new Float64Array(given.length + 1);
    values.set(given);
    const wild = values.find((value) => !(Math.abs(value) < MAX_TEXT));
    if (wild !== undefined)
      throw new CosolveError('stopped', `a masked sum would overflow: ${wild} is not below 1e30. Change the units`);
    const words = new Uint32Array(TEXT.limbs * values.length);
    toFixed(values, TEXT, words, hidesSizes ? masker.noise : undefined);
    mask([{ words, limbs: TEXT.limbs, adders: partners }]);
    return Buffer.from(words.buffer).toString('base64');
  };
}

/** The reader's half: the sum of every member's part, or nothing if they differ in length or the masks do not cancel. */
export function sumOfParts(texts: string[]): Float64Array | undefined {
  const [total, ...rest] = texts.map((text) => wordsOf(Buffer.from(text, 'base64')));
  if (total.length % TEXT.limbs !== 0 || rest.some(({ length }) => length !== total.length)) return undefined;
  for (const words of rest) addInto(total, words, TEXT.limbs);
  const sums = fromFixed(total, TEXT);
  return sums.at(-1) === 0 ? sums.subarray(0, -1) : undefined;
}

export function falsePart(): Failure {
  return new Failure(
    { cause: 'misbehaved', about: [] },
    'the masked parts do not add up: some member sent a false one',
  );
}
