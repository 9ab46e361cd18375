/**
 * What the companies sign. It holds only salted hashes, so all can sign the same text and none reads another's figures.
 * A member's own copy has the figures and salts that open its own hashes.
 */
import { z } from 'zod';
import { MAX_MEMBERS } from '../../base/limits.ts';
import { digest } from '../../messages/encoding.ts';
import { hash } from '../../messages/fields.ts';

const name = z.string().max(64);

export const pledgeSchema = z.strictObject({
  company: name,
  saving: hash,
  payment: hash,
  pairs: z.array(z.strictObject({ partner: name, quantities: hash })).max(MAX_MEMBERS),
});

const openingSchema = z.strictObject({
  company: name,
  saving: z.strictObject({ salt: hash, amount: z.number() }),
  payment: z.strictObject({
    salt: hash,
    amount: z.number(),
    /** Of the shared rows that are not one pair's. */
    use: z.array(z.strictObject({ row: z.string(), use: z.number() })),
  }),
  pairs: z.array(
    z.strictObject({
      partner: name,
      salt: hash,
      quantities: z.array(z.strictObject({ row: z.string(), from: name, to: name, quantity: z.number() })),
    }),
  ),
});

export const statementSchema = z.strictObject({
  format: z.literal('cosolve-statement'),
  version: z.literal(1),
  run: hash,
  agreement: hash,
  pledges: z.array(pledgeSchema),
  /** In the order of the pledges. */
  signatures: z.array(z.string()),
  own: openingSchema.optional(),
  /** The period and the like, from which the agreement's file gives the agreement of this run. */
  occasion: z.unknown().optional(),
});

export type Pledge = z.infer<typeof pledgeSchema>;
export type Opening = z.infer<typeof openingSchema>;
export type Statement = z.infer<typeof statementSchema>;

export function pledgeOf({ company, saving, payment, pairs }: Opening): Pledge {
  return {
    company,
    saving: digest(saving),
    payment: digest(payment),
    pairs: pairs.map(({ partner, ...figures }) => ({ partner, quantities: digest(figures) })),
  };
}

/** What each signature covers. */
export function signedPart({ format, version, run, agreement, pledges }: Statement): string {
  return digest({ format, version, run, agreement, pledges });
}

/** What is wrong with a statement of these companies, apart from its signatures. */
export function faultIn({ pledges, own }: Statement, companies: string[]): string | undefined {
  if (digest(pledges.map(({ company }) => company)) !== digest(companies)) return 'it does not list every company once';
  if (pledges.some(({ saving }) => saving !== pledges[0].saving)) return 'the companies name different savings';
  const pairs = new Map(
    pledges.flatMap(({ company, pairs }) => pairs.map((pair) => [`${company}/${pair.partner}`, pair.quantities])),
  );
  for (const { company, pairs: own } of pledges) {
    const odd = own.find(({ partner, quantities }) => pairs.get(`${partner}/${company}`) !== quantities);
    if (odd) return `${company} and ${odd.partner} name different quantities`;
  }
  if (own && digest(pledgeOf(own)) !== digest(pledges[companies.indexOf(own.company)] ?? ''))
    return `the figures of ${own.company} are not those that its hashes stand for`;
  return undefined;
}
