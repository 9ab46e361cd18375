/** What members' logs show of a lead: caps that its signed replies pass, and checks that it failed. */
import { digest } from '../../messages/encoding.ts';
import type { Signed } from '../../messages/signed.ts';
import { CapCounter } from '../../methods/interior/exchange/caps.ts';
import { rulingIn } from '../../methods/interior/messages.ts';
import { memberNames } from '../../model/joint-program.ts';
import { isInterpreted } from '../log/logged-message.ts';
import type { LogReader } from '../log/reader.ts';

const ACCUSATIONS = ['misbehaved', 'check', 'doubt'];

export class LeadConduct {
  readonly breaches: string[] = [];
  /** The first ruling that any log showed at each place in the order of replies. All members must get the same. */
  private readonly rulings = new Map<string, { hash: string; place: string }>();

  /** Gives what takes each message of this log. */
  watch(reader: LogReader): (message: Signed, line: number) => void {
    const { file, header, agreement } = reader;
    let counter: CapCounter | undefined;
    let [replies, isShown] = [0, false];
    return ({ from, to, body }, line) => {
      const { caps } = reader.method ?? {};
      // Logs of other methods and earlier releases have always verified with an accusation in them.
      if (caps && body.type === 'abort' && from === header.member && ACCUSATIONS.includes(body.cause)) {
        const names = memberNames(agreement);
        const about = body.about.map((member) => names[member]).join(' and ');
        if (names[body.origin] !== from || !about || isShown) return;
        const why = reader.isRedacted ? '' : ' That is its own finding, which "cosolve audit replay" can confirm.';
        const what = body.cause === 'misbehaved' ? 'broke the protocol' : 'failed a check';
        this.breaches.push(`${file}:${line}: ${from} ended the run, and says that ${about} ${what}.${why}`);
        isShown = true;
      }
      const isOwn = (body.type === 'part' && from === header.member) || (body.type === 'reply' && to === header.member);
      if (!caps || !isOwn || isShown || reader.isRedacted || !isInterpreted(body)) return;
      counter ??= new CapCounter(caps);
      const place = `${file}:${line}`;
      const fault =
        counter.follow(body) ??
        (body.type === 'reply' && this.differs(`${reader.run} ${replies++}`, digest(rulingIn(body)), place));
      if (fault) this.breaches.push(`${place}: ${from} broke the protocol, as its signed replies show: ${fault}.`);
      isShown = !!fault;
    };
  }

  private differs(key: string, hash: string, place: string): string | undefined {
    const first = this.rulings.get(key) ?? { hash, place };
    this.rulings.set(key, first);
    return first.hash === hash ? undefined : `it ruled otherwise at ${first.place}`;
  }
}
