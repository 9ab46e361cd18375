/** What the search and the tree tell a reader, beyond what the joint LPs and the columns do. */
import { counted } from '../../base/words.ts';
import { NOTHING } from '../../model/sparse.ts';
import {
  examplesOf,
  type Facts,
  type Note,
  namesIn,
  numbersOn,
  rowsIn,
  rowsOf,
  usersBesides,
  valuesIn,
} from '../common/facts.ts';

export function searchNotes(facts: Facts): Note[] {
  const { me, terms, sent, received, ownRows, use = NOTHING } = facts;
  const rulings = [...sent, ...received].some(({ type, kind }) => type === 'ruling' && kind === 'query');
  if (!rulings) return [];
  const lead = namesIn(facts, [terms.lead]);
  const rows = ownRows.filter((row) => usersBesides(facts, row, me).length === 1);
  const members = [...new Set(rows.flatMap((row) => usersBesides(facts, row, me)))];
  const numbers = numbersOn([use], rows);
  return [
    rows.length > 0 && {
      of: 'own',
      source: 'trial plans',
      certainty: 'certain',
      members,
      rows,
      text: `The search solved many joint LPs, and each gave every member its own use and prices in a trial plan. On ${rowsIn(facts, rows)}, which you share with one other member, a limit that binds gives that member your use in every trial, as it does in the plan${examplesOf(facts, numbers)}. Prices that jump between trials hint at your integer choices, such as when you set up, and at your marginal costs.`,
    },
    `In the search, ${lead} learned each trial's joint cost, and whether the members whose turn it was changed any integer. Where a turn is one member's, the change in cost is due to that member's move. If it went on to branch, every member learned which company branched at each node, and whether the node was closed. Every member learned the orders of magnitude of the mean price and of the joint cost, and whether any member had cuts or an earlier plan. No integer value or cut was sent.`,
  ];
}

export function treeNotes(facts: Facts): Note[] {
  const answers = facts.sent.filter(({ type, kind }) => type === 'tree-answer' && kind === 'primal');
  if (answers.length === 0) return [];
  const lead = namesIn(facts, [facts.terms.lead]);
  const messages = answers.reduce((sum, flow) => sum + flow.messages, 0);
  return [
    {
      of: 'own',
      source: 'branch and price',
      certainty: 'certain',
      members: [facts.terms.lead],
      rows: rowsOf(answers),
      values: valuesIn(answers),
      text: `Your ${counted(messages, 'answer')} to ${lead} held the cost and use of whole plans, the final one among them. Jumps between them show batch sizes and fixed costs. ${lead} knows each of your branches by a number only, but it knows which side every plan is on, and can often match a branch to a shared row by that. It also learned any common divisor of your costs, and of your coefficients in a row.`,
    },
    `${lead} learned which other members have exactly the same model. Of those only one was asked, and all that its answers show holds for the rest.`,
  ];
}
