/** One member's report, in the order in which a planner asks. */
import { tablesOf } from './families.ts';
import type { Holdings } from './holdings.ts';
import { changeSection } from './sections/changes.ts';
import { dealSection } from './sections/deal.ts';
import { bindingSection, priceSection } from './sections/limits.ts';
import { overviewOf } from './sections/overview.ts';
import { paymentSection, tradeSection } from './sections/trade.ts';
import type { PlanReport, Section } from './tables.ts';

function planSection({ plan }: Holdings): Section | undefined {
  if (plan.length === 0) return undefined;
  const headings: [string, string] = ['Variable', 'Value'];
  return {
    name: 'Plan',
    title: 'The plan in full',
    notes: [],
    tables: tablesOf(plan, 'amounts', headings),
    full: { kind: 'list', title: 'All variables', headings, rows: plan },
  };
}

export function planReport(holdings: Holdings): PlanReport {
  const parts = [dealSection, changeSection, tradeSection, paymentSection, priceSection, bindingSection, planSection];
  return { overview: overviewOf(holdings), sections: parts.flatMap((part) => part(holdings) ?? []) };
}
