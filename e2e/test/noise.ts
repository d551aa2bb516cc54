import { randomBytes } from 'node:crypto';
import { seeded } from '@mound/testing';

/**
 * Republishes every message of a mission, at once and after a delay, along with a truncated copy and random bytes.
 * Returns a function that stops it.
 */
export function injectNoise({ nats }, id) {
  const random = seeded(5);
  const seen = new Set();
  const timers = [];
  const send = (subject, data) => nats.isClosed() || nats.publish(subject, data);
  const subscription = nats.subscribe(`mound.${id}.>`, {
    callback(_error, { subject, data }) {
      const junk = [data.subarray(0, -1), Buffer.concat([Buffer.of(0xff), randomBytes(random(20))])];
      const keyOf = (bytes) => subject + Buffer.from(bytes).toString('hex');
      if (seen.has(keyOf(data))) return;
      for (const bytes of [data, ...junk]) seen.add(keyOf(bytes));
      for (const bytes of [data, ...junk]) send(subject, bytes);
      timers.push(setTimeout(send, random(3000), subject, data));
    },
  });
  return () => subscription.unsubscribe() ?? timers.forEach(clearTimeout);
}
