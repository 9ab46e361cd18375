/** Moves frames along the topology's links. Nothing leaves until the log is on disk. */
import { sha256 } from '../../../crypto/hash.ts';
import { encodeFrame, type Frame, type Routed } from '../../../messages/frames.ts';
import { type Routes, routesOf } from '../../../model/topology.ts';
import type { SessionContext } from '../context.ts';

/** A larger mesh opens a link only when it has something to say on it. */
const EAGER_MESH = 8;

export interface Linking {
  /** On one machine there is no firewall to find out about early, and nothing is lost, so links and beats can wait. */
  isRehearsal?: boolean;
}

export class Router {
  /** The links that are kept open whether or not they are in use. */
  readonly persistent: number[];
  readonly neighbours: number[];
  private readonly context: SessionContext;
  private readonly routes: Routes;

  constructor(context: SessionContext & Linking, openAll: boolean) {
    const { agreement, names, me } = context;
    this.context = context;
    this.routes = routesOf(agreement.topology, names);
    this.neighbours = this.routes.neighbours(me);
    const isEager = names.length <= EAGER_MESH && !context.isRehearsal;
    this.persistent = openAll || agreement.topology !== 'mesh' || isEager ? this.neighbours : [];
  }

  nextHop(to: number): number {
    return this.routes.next(this.context.me, to);
  }

  /** The members between `from` and this one. */
  forwardersFrom(from: number): number[] {
    return this.routes.between(from, this.context.me);
  }

  send(frame: Routed): void {
    this.sendOn(this.nextHop(frame.to), frame, frame.type === 'mail' || frame.isProbe);
  }

  /** An abort does not wait behind mail, which is of no more use. */
  sendOn(neighbour: number, frame: Frame, inOrder = frame.type === 'bye'): void {
    const bytes = encodeFrame(frame);
    this.context.log.whenDurable(() => this.context.wire.send(neighbour, bytes, inOrder));
  }

  /** Whether a frame that came from this neighbour is on its one route. So no frame can circle. */
  isOnRoute({ from, to }: Routed, neighbour: number): boolean {
    const { me, names } = this.context;
    if (from >= names.length || to >= names.length || from === me || from === to) return false;
    if (from === neighbour && to === me) return true;
    const path = [from, ...this.routes.between(from, to), to];
    return path.includes(me) && path[path.indexOf(me) - 1] === neighbour;
  }

  forward(frame: Routed): void {
    const { log, names } = this.context;
    if (frame.type === 'mail') {
      log.append({
        type: 'forwarded',
        from: names[frame.from],
        to: names[frame.to],
        bytes: frame.data.length,
        digest: sha256(frame.data),
      });
    }
    this.send(frame);
  }
}
