import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBlocks } from '../model/formats/block-file.ts';
import { parseLp } from '../model/formats/lp-reader.ts';
import { solveAlone } from '../model/solver/subproblem.ts';
import { readInstance, scratch, scratchFile } from '../testing/folders.ts';
import { solvePooled } from '../testing/references/pooled.ts';
import { requireListedUse } from './matching/use-checks.ts';
import { memberModel } from './member/member-model.ts';
import { splitModel, writeFederation } from './split.ts';

const POOLED =
  'Maximize\n 3 a + 2 b + c + 7\nSubject To\n both: 1 <= a + b + c <= 6.5\n one: a <= 2.5\n two[x]: b <= 3\nGenerals\n a\nEnd';
function split(blocks, relax = false, pooled = POOLED, file = 'p.dec') {
  const model = parseLp(pooled, 'p.lp', () => {});
  const { agreement, models } = splitModel(
    model,
    readBlocks(scratchFile(file, blocks), model, () => {}),
    relax,
    () => {},
  );
  const folder = scratch();
  writeFederation(folder, agreement, models);
  return readInstance(folder);
}
const BLOCKS = '\\ two blocks\nPRESOLVED\n0\nNBLOCKS\n2\nBLOCK 1\none\nBLOCK 2\ntwo[x]\nMASTERCONSS\nboth\n';

test('the parts have the optimum of the whole, with its constant and its variables in no block', () => {
  expect(split(BLOCKS).agreement.shared).toEqual([{ name: 'both', min: 1, max: 6.5, users: ['m1', 'm2'] }]);
  expect(solvePooled(split(BLOCKS)).objective).toBeCloseTo(20.5, 9);
  expect(solvePooled(split(BLOCKS, true)).objective).toBeCloseTo(21.5, 9);
});

test.each([
  [BLOCKS.replace('one', 'onw'), /p\.dec:7: "onw" is not a row.*Did you mean "one"/],
  [`${BLOCKS}LINKINGVARS\nd\n`, /p\.dec:13: "d" is not a variable/],
  ['0 1\n1 3\n', /p\.dec:2: there is no row 3/],
  ['0 3\n0 1 2\n1 1 2', /p\.dec:3: the row "two\[x\]" is listed twice/],
  ['0 3\n1\n', /p\.dec:2: .*cut short/],
  [BLOCKS.replace('NBLOCKS\n2', 'NBLOCKS\n3'), /NBLOCKS is 3/],
  [BLOCKS.replace('0', '1'), /p\.dec:3: .*presolved/],
])('refusal %#', (blocks, message) => expect(() => split(blocks)).toThrow(message));

test.each([
  [
    'p.dec',
    'INCOMPLETE 0 NBLOCKS 2 BLOCKCONSS 1 one BLOCKCONS 2 two[x] BLOCKVARS 1 a BLOCKVAR 2 b STATICVARS c LINKINGVARS',
  ],
  ['p.dec', 'CONSDEFAULTMASTER 0\nNBLOCKS 2\nBLOCKVARS 1\na\nBLOCK 2\ntwo[x]\nMASTERVARS\nc'],
  ['p.blk', 'NBLOCKS\n2\nBLOCK 1\na\nc\nBLOCK 2\nb\nEND\n'],
  ['p.txt', 'BLOCK 1\na\nBLOCK 2\nb\nMASTERCONSS\nboth'],
  ['p.block', '0 1\n1\n1 1\n2\n'],
  ['p.block', '1 2\n0 1\n'],
  ['p.block', '0 one\n1 two[x]\n'],
])('%s may read %j', (file, blocks) => {
  const instance = split(blocks, false, POOLED, file);
  expect(instance.models.map(({ rows }) => rows.map(({ name }) => name))).toEqual([
    ['both', 'one'],
    ['both', 'two_x_'],
  ]);
  expect(solvePooled(instance).objective).toBeCloseTo(20.5, 9);
});

test('any rows may be dealt to any blocks: variables that link them become copies, and the optimum stays', () => {
  const pooled = `Maximize\n 3 x + 2 y + z - 4 k\nSubject To\n q: x + y + z + k <= 12\n n: x - 2 k <= 0\n s: y - k <= 1
    q#1: z - k + x <= 4.5\n r: x + y - ~r_1 = 1\nBounds\n ~r_1 <= 5\nGenerals\n k\nEnd`;
  const whole = solveAlone(memberModel(parseLp(pooled, 'p.lp', () => {}))).value;
  const names = ['q', 'n', 's', 'q#1', 'r'];
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 5, maxLength: 5 }), (homes) => {
      const blocks = [1, 2, 3].map((b) => `BLOCK ${b}\n${names.filter((_, i) => homes[i] === b).join('\n')}\n`);
      const instance = split(blocks.join(''), false, pooled);
      for (const [me, model] of instance.models.entries())
        requireListedUse({ source: '', model: memberModel(model, instance.agreement) }, instance.agreement, me);
      expect(solvePooled(instance).objective).toBeCloseTo(-whole, 7);
    }),
    { seed: 4, numRuns: 25 },
  );
});
