/** Where a log's rules and this release part ways. Whoever relies on a verdict or a report must be told. */
import { counted, listed } from '../../base/words.ts';
import { rulesOf } from '../../methods/catalogue.ts';
import type { LogReader } from './reader.ts';

/** For a log that has been read to its end. */
export function caveatsOn({ header, rules, uninterpreted }: LogReader): string[] {
  const reclassed = Object.entries(rules.messages).flatMap(([type, { fields }]) =>
    Object.entries(fields).flatMap(([field, kind]) => {
      const today = rulesOf(type).fields[field] ?? kind;
      return kind === today ? [] : `${type}.${field} as ${kind} (not ${today})`;
    }),
  );
  return [
    reclassed.length > 0 &&
      `The rules that ${header.member} signed class ${listed(reclassed, 5)}, unlike this release. Its log is judged by those rules.`,
    uninterpreted > 0 &&
      `${counted(uninterpreted, 'message')} in the log of ${header.member} had fields that this release cannot interpret. They are counted and held to the policy, but more may follow from them than is said here.`,
  ].filter((line) => line !== false);
}
