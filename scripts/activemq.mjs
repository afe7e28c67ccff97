// Runs Debian's ActiveMQ on loopback, with its data in a temporary folder. That build has no WebSocket connector,
// so a bridge stands before its STOMP port.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocketServer } from 'ws';

const HOST = '127.0.0.1';
const HOME = process.env.ACTIVEMQ_HOME ?? '/usr/share/activemq';
const JAR = join(HOME, 'bin/activemq.jar');
const START_TIMEOUT = 120_000;

function install() {
  if (existsSync(JAR)) return;
  const flags = ['-y', '-qq', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=300'];
  if (process.getuid?.() === 0 && !process.env.ACTIVEMQ_HOME) {
    console.log('Installing ActiveMQ…');
    const options = {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    };
    const apt = (...args) => spawnSync('apt-get', [...args, ...flags], options).status === 0;
    if (!apt('install', 'activemq') && apt('update')) apt('install', 'activemq');
  }
  if (existsSync(JAR)) return;
  throw new Error(
    `ActiveMQ is not in ${HOME}. Run \`sudo apt-get install --no-install-recommends activemq\`, ` +
      'or unpack ActiveMQ Classic and set ACTIVEMQ_HOME to its folder.',
  );
}

function configuration(port, users) {
  const logins = Object.entries(users ?? {}).map(
    ([name, password]) => `<authenticationUser username="${name}" password="${password}" groups="users"/>`,
  );
  const plugins = `<plugins><simpleAuthenticationPlugin><users>${logins.join('')}</users></simpleAuthenticationPlugin></plugins>`;
  return `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd
    http://activemq.apache.org/schema/core http://activemq.apache.org/schema/core/activemq-core.xsd">
  <broker xmlns="http://activemq.apache.org/schema/core" useJmx="false" advisorySupport="false" dataDirectory="data">
    <destinationPolicy><policyMap><policyEntries>
      <policyEntry queue=">" prioritizedMessages="true"/>
      <policyEntry topic=">" prioritizedMessages="true"/>
    </policyEntries></policyMap></destinationPolicy>
    <!-- The data is thrown away at the end, and a sync for each message would allow only about 100 a second. -->
    <persistenceAdapter><kahaDB directory="data/kahadb" journalDiskSyncStrategy="never" journalMaxFileLength="8mb"/></persistenceAdapter>
    ${users ? plugins : ''}
    <transportConnectors>
      <transportConnector uri="stomp://${HOST}:${port}?transport.hbGracePeriodMultiplier=20&amp;transport.tcpNoDelay=true"/>
    </transportConnectors>
  </broker>
</beans>`;
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(!!socket.destroy())).on('error', () => resolve(false));
  });
}

/** Passes WebSockets on to a STOMP port. `cut` breaks all that are open, and `mute` makes them fall silent. */
export async function startBridge(stompPort, port = 0) {
  // Any site that the developer visits could otherwise reach the broker.
  const verifyClient = ({ origin }) =>
    !origin || /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(origin);
  const server = new WebSocketServer({ host: HOST, port, verifyClient });
  server.on('connection', (client) => {
    const broker = connect({ host: HOST, port: stompPort, noDelay: true });
    client.on('message', (data) => broker.write(data));
    broker.on('data', (data) => client.muted || client.send(data));
    client.on('error', () => broker.destroy()).on('close', () => broker.end());
    broker.on('error', () => client.terminate()).on('close', () => client.close());
  });
  await once(server, 'listening');
  const cut = () => server.clients.forEach((client) => client.terminate());
  return {
    url: `ws://${HOST}:${server.address().port}`,
    cut,
    mute: () => server.clients.forEach((client) => (client.muted = true)),
    close() {
      cut();
      server.close();
    },
  };
}

/**
 * Installs the broker if it is missing, and starts it. With `users`, a map from names to passwords, it wants a login.
 * `kill` ends it without warning, and `start` brings it back with its data.
 */
export async function startBroker({ port = 0, users } = {}) {
  install();
  const stompPort = await freePort();
  const bridge = await startBridge(stompPort, port);
  const folder = mkdtempSync(join(tmpdir(), 'multiplane-broker-'));
  writeFileSync(join(folder, 'activemq.xml'), configuration(stompPort, users));
  let java;
  let ended;

  async function start() {
    const flags = [
      '-XX:TieredStopAtLevel=1',
      '-XX:+UseSerialGC',
      '-Xmx512m',
      `-Dactivemq.home=${HOME}`,
      '-Dactivemq.base=.',
    ];
    java = spawn('java', [...flags, '-jar', JAR, 'start', 'xbean:file:activemq.xml'], { cwd: folder });
    let log = '';
    let running = true;
    for (const stream of [java.stdout, java.stderr])
      stream.on('data', (text) => (log = (log + text).slice(-4000)));
    ended = once(java, 'close')
      .catch(({ message }) => (log += message))
      .then(() => (running = false));
    for (const deadline = Date.now() + START_TIMEOUT; !(await isListening(stompPort)); await sleep(50)) {
      if (!running || Date.now() > deadline) throw new Error(`ActiveMQ did not start:\n${log}`);
    }
  }

  async function kill() {
    java.kill('SIGKILL');
    await ended;
  }

  function tidy() {
    java.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async function stop() {
    bridge.close();
    await kill();
    process.off('exit', tidy);
    tidy();
  }

  process.on('exit', tidy);
  await start().catch(async (error) => {
    await stop();
    throw error;
  });
  return { url: bridge.url, stompPort, start, kill, stop };
}
