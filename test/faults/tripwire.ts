import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Bolt's COMMIT as a chunk of its own, and the end of the message. */
const COMMIT = Buffer.from('0002b0120000', 'hex');

/** What becomes of a COMMIT: it is passed on, or the connection is cut before it, or after it and before its answer. */
export type Fate = 'pass' | 'cut before' | 'cut after';

export interface Tripwire {
  readonly uri: string;
  close(): void;
}

/**
 * A relay to the test database that asks `onCommit` about each commit, counted from 1. Faults that are tied to
 * commits strike at the same moment of an import however fast the machine is.
 */
export async function tripwire(target: string, onCommit: (count: number) => Fate): Promise<Tripwire> {
  const { hostname, port } = new URL(target);
  const sockets = new Set<Socket>();
  let commits = 0;
  const relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: hostname, port: Number(port), noDelay: true });
    let unanswered = false;
    for (const socket of [client, server]) sockets.add(socket.on('error', () => undefined));
    server.on('close', () => client.destroy());
    // A commit that is under way is left to finish.
    client.on('close', () => unanswered || server.destroy());
    server.on('data', (bytes) => (unanswered ? server.destroy() : client.write(bytes)));
    client.on('data', (bytes: Buffer) => {
      const fate = bytes.subarray(-COMMIT.length).equals(COMMIT) ? onCommit(++commits) : 'pass';
      unanswered = fate === 'cut after';
      if (fate === 'cut before') server.destroy();
      else server.write(bytes);
    });
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return {
    uri: `bolt://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    close() {
      relay.close();
      sockets.forEach((socket) => socket.destroy());
    },
  };
}
