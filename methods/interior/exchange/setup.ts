/** Before the first step: who uses which rows. */
import { companiesOf } from '../../../model/joint-program.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import { warnOfUnusedRows } from '../../common/rounds/census.ts';
import { type Group, groupsOf, tellsUsage } from '../groups.ts';

function* gatherGroups(context: MethodContext, own: number[]): Steps<Group[]> {
  const { io, agreement, me } = context;
  const told = yield* io.gather('usage', io.others);
  const users = agreement.shared.map((): number[] => []);
  for (const member of companiesOf(agreement)) {
    const rows = member === me ? own : told[io.others.indexOf(member)].body.uses.rows;
    for (const row of rows) users[row].push(member);
  }
  const groups = groupsOf(agreement, users);
  for (const member of io.others)
    io.send(member, { type: 'groups', groups: groups.filter(({ users }) => users.includes(member)) });
  warnOfUnusedRows(context, [...own, ...told.flatMap(({ body }) => body.uses.rows)]);
  return groups;
}

function* learnGroups({ io, agreement, terms, me }: MethodContext, own: number[]): Steps<Group[]> {
  io.send(terms.lead, { type: 'usage', uses: { rows: own } });
  const [{ body }] = yield* io.gather('groups', [terms.lead]);
  const companies = companiesOf(agreement);
  const rows = body.groups.flatMap((group) => group.rows);
  const isSound = ({ rows, users, real }: Group): boolean =>
    rows.length > 0 &&
    users.includes(me) &&
    users.every((user) => companies.includes(user)) &&
    real.every((user) => users.includes(user));
  const listed = new Set(rows);
  if (listed.size < rows.length || !own.every((row) => listed.has(row)) || !body.groups.every(isSound))
    throw io.misbehaved(terms.lead, 'its groups do not fit the rows that this member uses');
  return body.groups;
}

/** The lead gets every group, and another member those that it is a user of. */
export function* agreeOnGroups(context: MethodContext): Steps<Group[]> {
  const { agreement, terms, me, model, users } = context;
  const own = model.uses.map(({ row }) => row);
  if (tellsUsage(agreement, terms)) return yield* (me === terms.lead ? gatherGroups : learnGroups)(context, own);
  if (!own.every((row) => users[row].includes(me))) throw new Error('this member uses a row that does not list it');
  const groups = groupsOf(agreement, users);
  return groups.filter((group) => me === terms.lead || group.users.includes(me));
}
