/** Every command, in the order of --help. */

import { addAnswers } from './arguments/answer.ts';
import { addAudit } from './arguments/audit.ts';
import { addCheck } from './arguments/check.ts';
import { addChoose } from './arguments/choose.ts';
import { addCompare } from './arguments/compare.ts';
import { addDemo } from './arguments/demo.ts';
import { addInit } from './arguments/init.ts';
import { addLocal } from './arguments/local.ts';
import { addNode } from './arguments/node.ts';
import type { Parser } from './arguments/options.ts';
import { addRelay } from './arguments/relay.ts';
import { addReport } from './arguments/report.ts';
import { addServe } from './arguments/serve.ts';
import { addSplit } from './arguments/split.ts';

export function addCommands(parser: Parser): Parser {
  addDemo(parser);
  addInit(parser);
  addCheck(parser);
  addNode(parser);
  addServe(parser);
  addLocal(parser);
  addReport(parser);
  addAnswers(parser);
  addSplit(parser);
  addChoose(parser);
  addCompare(parser);
  addAudit(parser);
  addRelay(parser);
  return parser.example('$0 demo', 'See it work').example('$0 local --help', "One command's options");
}
