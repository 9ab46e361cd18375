/**
 * A lead passes nearly the same messages to every member. Between threads, each that the last list had goes as its place
 * there. It then stays one object on the other side too, where it is checked and packed once.
 */
import type { Signed } from '../../messages/signed.ts';

type Passing = { passed?: Signed[] };

/** One end of a channel. The other end must restore every message that this one shortens, in order. */
export class Repeats {
  private places = new Map<Signed, number>();
  private received: Signed[] = [];

  shorten<T extends Passing>(message: T): T {
    const { passed } = message;
    if (!passed) return message;
    const shortened = passed.map((inner) => this.places.get(inner) ?? inner);
    this.places = new Map(passed.map((inner, place) => [inner, place]));
    return { ...message, passed: shortened };
  }

  /** In place. */
  restore(message: { passed?: (Signed | number)[] }): void {
    if (!message.passed) return;
    this.received = message.passed.map((inner) => (typeof inner === 'number' ? this.received[inner] : inner));
    message.passed = this.received;
  }
}
