/** What each recipient holds about the log's owner, rebuilt from the owner's log. */

import type { Agreement } from '../../federation/agreement/agreement.ts';
import { readersOf, type Signed } from '../../messages/signed.ts';
import { rulesOf } from '../../methods/catalogue.ts';
import type { Evidence, Interpreter } from '../../methods/common/evidence.ts';
import { DEFINITIONS } from '../../methods/registry.ts';
import { memberNames } from '../../model/joint-program.ts';

export class EvidenceCollector {
  readonly byRecipient = new Map<string, Evidence>();
  private readonly names: string[];
  private readonly interpreters: ReturnType<Interpreter>[];
  private asked: Signed | undefined;

  constructor(agreement: Agreement, owner: string) {
    this.names = memberNames(agreement);
    // A run may go on with another method, so every method's messages are read.
    const all = new Set(DEFINITIONS.flatMap(({ reveals }) => reveals));
    this.interpreters = [...all].map((interpreter) => interpreter(agreement.shared.length));
    for (const name of this.names)
      if (name !== owner) this.byRecipient.set(name, { planes: [], columns: [], slopes: [], prices: [] });
  }

  onReceived(message: Signed): void {
    if (rulesOf(message.body.type).leadOnly) this.asked = message;
  }

  onSent(message: Signed): void {
    const { body } = message;
    for (const reader of readersOf(message, this.names)) {
      const evidence = this.byRecipient.get(reader) as Evidence;
      for (const interpret of this.interpreters) interpret(evidence, message, reader, this.asked);
      if (rulesOf(body.type).leadOnly && 'prices' in body && body.prices) evidence.prices.push(body.prices);
    }
  }
}
