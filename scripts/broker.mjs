// Runs a message broker on loopback until it is interrupted. It wants no login, and keeps nothing afterwards.
//   npm run broker [-- --port 61614]

import { parseArgs } from 'node:util';
import { startBroker } from './activemq.mjs';

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());

try {
  const { port } = parseArgs({ options: { port: { type: 'string', default: '61614' } } }).values;
  if (!/^\d+$/.test(port) || port > 65535)
    throw new Error(`--port is "${port}", but must be a number up to 65535.`);
  const { url } = await startBroker({ port: Number(port) });
  console.log(`ActiveMQ takes STOMP at ${url}\nPress Ctrl+C to stop it.`);
} catch ({ code, message }) {
  console.error(
    code === 'EADDRINUSE' ? 'That port is in use. Choose another: npm run broker -- --port 61615' : message,
  );
  process.exitCode = 1;
}
