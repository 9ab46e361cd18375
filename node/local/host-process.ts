/** The child's side of `hostInChild`. */
import { errorData } from '../../base/errors.ts';
import { optimiseLater } from '../../base/optimiser.ts';
import { type HostOrder, type HostReply, hostHere } from './host.ts';

optimiseLater();
const host = hostHere(Number(process.argv[2]));
let running: Promise<unknown> = Promise.resolve();

function reply(message: HostReply, then: () => void = () => {}): void {
  process.send?.(message, then);
}

function answer(work: Promise<unknown>): void {
  running = work.then((value) => reply({ value })).catch((error: unknown) => reply({ error: errorData(error) }));
}

/** A run that is still going closes its logs first. */
async function leave(): Promise<void> {
  host.interrupt();
  await running;
  reply({ value: 1024 * process.resourceUsage().maxRSS }, () => process.exit(0));
}

process.on('message', (order: HostOrder) => {
  if ('listen' in order) answer(host.listen(order.listen));
  else if ('run' in order) answer(host.run(order.run, (me, event) => reply({ me, event })));
  else if ('interrupt' in order) host.interrupt();
  else void leave();
});
process.on('disconnect', leave);
// Ctrl-C and a hang-up reach the whole process group, and the parent passes them on in good order.
process
  .on('SIGINT', () => {})
  .on('SIGHUP', () => {})
  .on('SIGTERM', () => host.interrupt());
