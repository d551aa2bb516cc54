// Throwaway certificates and NATS accounts, made here so that the tests need neither openssl nor nsc.
import { generateKeyPairSync, sign } from 'node:crypto';
import { nkeys } from '@nats-io/transport-node';

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const length =
    body.length < 128
      ? [body.length]
      : body.length < 256
        ? [0x81, body.length]
        : [0x82, body.length >> 8, body.length & 255];
  return Buffer.concat([Buffer.of(tag, ...length), body]);
}
const sequence = (...parts) => der(0x30, ...parts);
const oid = (...bytes) => der(6, bytes);

/** For 127.0.0.1 and localhost, signed by itself. */
export function certificate() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const ed25519 = sequence(oid(43, 101, 112));
  const name = sequence(der(0x31, sequence(oid(85, 4, 3), der(12, 'Mound test'))));
  const validity = sequence(der(0x17, '200101000000Z'), der(0x18, '99991231235959Z'));
  const altNames = sequence(oid(85, 29, 17), der(4, sequence(der(0x82, 'localhost'), der(0x87, [127, 0, 0, 1]))));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const signed = sequence(
    der(0xa0, der(2, [2])),
    der(2, [1]),
    ed25519,
    name,
    validity,
    name,
    key,
    der(0xa3, sequence(altNames)),
  );
  const whole = sequence(signed, ed25519, der(3, [0], sign(null, signed, privateKey)));
  return {
    cert: `-----BEGIN CERTIFICATE-----\n${whole.toString('base64').replace(/.{64}(?=.)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
  };
}

function jwt(issuer, subject, nats) {
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const claims = { iat: 1, iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { ...nats, version: 2 } };
  const text = `${encode({ typ: 'JWT', alg: 'ed25519-nkey' })}.${encode(claims)}`;
  return `${text}.${Buffer.from(issuer.sign(new TextEncoder().encode(text))).toString('base64url')}`;
}

/** A server's configuration, and the credentials file of its one user. */
export function accounts() {
  const [operator, system, account, user] = [
    nkeys.createOperator(),
    nkeys.createAccount(),
    nkeys.createAccount(),
    nkeys.createUser(),
  ];
  const unlimited = { subs: -1, data: -1, payload: -1 };
  const limits = { ...unlimited, conn: -1, disk_storage: -1, streams: -1, consumer: -1 };
  const block = (title, text) => `-----BEGIN ${title}-----\n${text}\n------END ${title}------\n`;
  return {
    config: `
      operator: "${jwt(operator, operator, { type: 'operator' })}"
      system_account: ${system.getPublicKey()}
      resolver: MEMORY
      resolver_preload {
        ${system.getPublicKey()}: "${jwt(operator, system, { type: 'account' })}"
        ${account.getPublicKey()}: "${jwt(operator, account, { type: 'account', limits })}"
      }`,
    creds:
      block('NATS USER JWT', jwt(account, user, { type: 'user', ...unlimited })) +
      block('USER NKEY SEED', Buffer.from(user.getSeed()).toString()),
  };
}
