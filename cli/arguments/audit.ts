import { agents, federation, type Parser, path, running, text } from './options.ts';

function addSubcommands(audit: Parser): void {
  audit
    .command(
      'verify <logs..>',
      'Check each log, and the logs against each other',
      (y) =>
        y
          .positional('logs', { ...path('audit.jsonl files'), array: true })
          .options({ federation })
          .example('$0 audit verify out/*/audit.jsonl --federation out/federation.yaml', ''),
      running(() => import('../commands/audit-verify.ts')),
    )
    .command(
      'report <logs..>',
      'Show what was disclosed to whom, and what they can work out',
      (y) =>
        y
          .positional('logs', { ...path("An audit.jsonl, or one member's of several runs"), array: true })
          .options({
            model: text('model', 'The model that was run, to work out exposure'),
            html: text('html', 'Also write the report to this HTML file'),
          })
          .example('$0 audit report out/audit.jsonl --model mill/model.lp --html report.html', ''),
      running(() => import('../commands/audit-report.ts')),
    )
    .command(
      'replay <out>',
      "Answer a run's queries again from a model, and compare with the log",
      (y) =>
        y
          .positional('out', path("A member's output folder"))
          .options({
            model: { ...text('model', "The member's folder, with the model that it ran"), demandOption: true },
            keys: text('keys', "The member's folder with its keys, where --model is a copy without them"),
            agents,
            unseal: text('unseal', 'Also write an unsealed replay.key to this file, for an arbiter'),
          })
          .example('$0 audit replay out --model mill', '')
          .example('$0 audit replay runs/12 --model runs/12/inputs --keys mill', ''),
      running(() => import('../commands/audit-replay.ts')),
    )
    .command(
      'redact <log>',
      'Copy a log without its figures, for an auditor',
      (y) =>
        y
          .positional('log', path('An audit.jsonl, with its audit.payloads beside it'))
          .options({ out: { ...text('out', 'The file to write'), demandOption: true } })
          .example('$0 audit redact out/audit.jsonl --out mill-redacted.jsonl', ''),
      running(() => import('../commands/audit-redact.ts')),
    )
    .command(
      'statement <file>',
      "Check a deal's signatures, and the figures that a copy opens",
      (y) =>
        y
          .positional('file', path('A statement.json'))
          .options({ federation })
          .example('$0 audit statement out/statement.json --federation federation.yaml', ''),
      running(() => import('../commands/audit-statement.ts')),
    )
    .demandCommand(1, 'Say which: verify, report, replay, redact or statement')
    .example('$0 audit report out/audit.jsonl', '');
}

export function addAudit(parser: Parser): void {
  parser.command('audit', "Verify, report on, replay or redact logs, or check a deal's statement", addSubcommands);
}
