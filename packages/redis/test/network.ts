import type { RedisClient } from 'rowdex/redis';

type Send = () => Promise<unknown>;

/** The client with a subscription that never connects, so that only `refresh` and polls bring news. */
export const deaf = (client: RedisClient): RedisClient => ({
  sendCommand: (...call) => client.sendCommand(...call),
  duplicate: () => Object.assign(client.duplicate(), { connect: async () => {} }),
});

/** A deaf client whose scripts pass through `route`, which gets each one's input as JSON. */
export const routed = (
  client: RedisClient,
  route: (input: string, send: Send) => Promise<unknown>,
): RedisClient => ({
  ...deaf(client),
  sendCommand: command => route(command.at(-1)!, () => client.sendCommand(command)),
});

/** Whether a script's input holds a batch. */
export const isBatch = (input: string): boolean => 'changes' in JSON.parse(input);

/** A deaf client that loses a batch or its answer on demand. Meanwhile all else gets through. */
export function lossy(client: RedisClient) {
  let plan: { matches: string; lose: (send: Send) => unknown } | undefined;
  const loseNext = (matches: string, lose: (send: Send) => unknown): void => void (plan = { matches, lose });
  return {
    client: routed(client, async (input, send) => {
      if (!plan || !isBatch(input) || !input.includes(plan.matches)) return send();
      const { lose } = plan;
      plan = undefined;
      await lose(send);
      throw new Error('Socket closed unexpectedly');
    }),
    /** The next batch whose input has this text is stored, and `then` runs before its sender sees it fail. */
    loseAnswer: (then: () => unknown = () => {}, matches = '') =>
      loseNext(matches, send => send().then(then)),
    /** The next batch fails without having arrived. Gives the function that makes it arrive. */
    delay(): Send {
      let deliver: Send;
      loseNext('', send => (deliver = send));
      return () => deliver();
    },
  };
}
