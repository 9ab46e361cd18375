/** Checks a deal's statement against the agreement alone. */
import { CosolveError } from '../../base/errors.ts';
import { readText } from '../../base/text.ts';
import { isSignedBy } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import { MAX_RESULT_BYTES, readJson } from '../../federation/results/stored-results.ts';
import { faultIn, type Opening, type Statement, signedPart, statementSchema } from '../../methods/deal/statement.ts';

export type StatementCheck =
  /** `own` has the figures that this copy opens, if any. */
  { ok: true; run: string; signedBy: string[]; own?: Opening } | { ok: false; fault: string };

function faultUnder(statement: Statement, agreement: Agreement): string | undefined {
  const companies = agreement.members.filter(({ neutral }) => !neutral);
  const { signatures } = statement;
  if (statement.agreement !== agreementHash(agreement)) return 'it names another agreement';
  if (signatures.length !== companies.length)
    return `it has ${signatures.length} signatures, and there are ${companies.length} companies`;
  const text = signedPart(statement);
  const unsigned = companies.find(({ peer = '' }, i) => !isSignedBy(peer, 'statement', text, signatures[i]));
  if (unsigned) return `it does not bear ${unsigned.name}'s signature: it was changed after it was signed`;
  return faultIn(
    statement,
    companies.map(({ name }) => name),
  );
}

export function checkStatement(file: string, agreement: Agreement): StatementCheck {
  // A file that cannot be read is bad input. One that is no statement fails the check.
  readText(file, MAX_RESULT_BYTES, () => {});
  try {
    const statement = readJson(file, statementSchema);
    const fault = faultUnder(statement, agreement);
    if (fault) return { ok: false, fault: `${file}: ${fault}` };
    return {
      ok: true,
      run: statement.run,
      signedBy: statement.pledges.map(({ company }) => company),
      own: statement.own,
    };
  } catch (error) {
    if (error instanceof CosolveError) return { ok: false, fault: error.message };
    throw error;
  }
}
