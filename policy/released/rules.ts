/** The rules of logs of versions 1 and 2, which do not hold their own. They never change. */
import type { Kind, MessageRules } from '../../messages/grammar.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import type { MethodRules, Rules } from '../rules.ts';

const GREETING = { structure: 'integer', control: 'agreement commitment boxKey offer' };

/** Each type's fields by kind. `type` and `round` are control in all. */
const FIELDS: Record<string, Partial<Record<Kind, string>>> = {
  hello: GREETING,
  roster: GREETING,
  reveal: { control: 'nonce' },
  draw: { control: 'nonce nonces' },
  halt: {},
  abort: { control: 'cause origin about parts' },
  plan: {
    totals: 'objective bound excess',
    query: 'status feasible violation gap prices weights cause boundUnchecked thin unmet',
  },
  ready: { totals: 'share', control: 'plan' },
  closing: { totals: 'share' },
  commit: { totals: 'share sums', control: 'plan' },
  query: {
    query: 'gap ignoreCost direction prices quotas floor ceiling holds recall around drop thin adders',
    control: 'open recount',
  },
  answer: {
    primal: 'priced integer unproved columns earlierColumns',
    dual: 'quoted neverNegative neverPositive bottomless cut moreCuts earlierCuts',
  },
  share: { primal: 'thin', totals: 'share' },
  relay: {},
  turn: {},
  'tree-query': { query: 'gap compare prices ignoreCost effort tasks', control: 'open' },
  'tree-answer': { primal: 'uses integer continuous costStep useSteps start tags results work' },
  ruling: { query: 'any keep best end penalty gap' },
  poll: { primal: 'figures votes' },
  trial: { query: 'weights prices' },
  step: { query: 'gap prices penalties anchor threshold thin' },
  copy: { dual: 'prices intercept bound added infeasible' },
  column: { primal: 'column' },
  basis: { primal: 'epoch holds settled infeasible', control: 'stopped' },
  usage: { curvature: 'uses' },
  groups: { query: 'groups load' },
  keys: { disguised: 'keys' },
  'passed-keys': { query: 'keys' },
  part: { curvature: 'curvature', disguised: 'disguised', totals: 'totals', control: 'shape more' },
  reply: { query: 'next vectors exponents steps mu keepPlan keepPrices proved gap' },
};
const PASSES: Record<string, string> = {
  roster: 'hello',
  draw: 'reveal',
  commit: 'ready',
  relay: 'answer',
  basis: 'column',
};
const LEAD_ONLY = 'plan query tree-query ruling trial step groups passed-keys reply'.split(' ');

function rulesOf(type: string): MessageRules {
  const named = Object.entries(FIELDS[type]).flatMap(([kind, fields]) =>
    fields.split(' ').map((field) => [field, kind]),
  );
  const fields = { type: 'control', round: 'control', ...Object.fromEntries(named) };
  return { fields, passes: PASSES[type], leadOnly: LEAD_ONLY.includes(type) };
}

/** The companies, and the lead if it is neutral. */
export function partiesIn({ members, lead }: JointProgram & { lead: string }): number {
  const isNeutral = members.some(({ name, neutral }) => neutral && (lead === 'draw' || lead === name));
  return members.filter(({ neutral }) => !neutral).length + Number(isNeutral);
}

export function releasedRules(version: number, agreement: JointProgram & { lead: string }): Rules {
  const finisher = { masks: 'masked', otherwise: 'benders' };
  const methods: MethodRules[] = [
    { name: 'dantzig-wolfe', sends: 'primal', readBy: 'lead', weighsColumns: true },
    { name: 'benders', sends: 'dual', readBy: 'lead' },
    { name: 'masked', sends: 'totals', readBy: 'lead' },
    { name: 'consensus', sends: partiesIn(agreement) < 3 ? 'dual' : 'totals', readBy: 'lead', finisher },
    { name: 'mixed', sends: 'either', readBy: 'lead' },
    { name: 'simplex', sends: 'primal', readBy: 'everyone' },
    { name: 'interior', sends: 'curvature', readBy: 'lead' },
  ];
  return {
    messages: Object.fromEntries(Object.keys(FIELDS).map((type) => [type, rulesOf(type)])),
    shown: 'type round offer commitment integer nonce nonces status method cause origin about'.split(' '),
    labels: ['id', 'owner', 'drop', 'settled', 'epoch', 'from', 'to'],
    telling: version === 1 ? [] : ['check', 'fault', 'policy'],
    closing: ['plan', 'closing', 'ready', 'commit'],
    summed: ['share', 'plan'],
    methods: version === 1 ? methods.slice(0, -1) : methods,
  };
}
