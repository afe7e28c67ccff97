import { join } from 'node:path';

const src = join(import.meta.dirname, '../src');

/** Makes Vite resolve the package's own entry points, and its "imports", to the source. */
export function sourceAliases(platform) {
  const inNode = platform === 'node';
  return [
    { find: /^multiplane$/, replacement: join(src, 'index.ts') },
    { find: /^multiplane\/themes$/, replacement: join(src, '../themes/index.ts') },
    { find: /^multiplane\/(.+)$/, replacement: join(src, '$1/index.ts') },
    { find: '#webgl', replacement: join(src, 'backends/webgl', inNode ? 'unavailable.ts' : 'index.ts') },
    { find: '#pixi', replacement: join(src, 'pixi', inNode ? 'unavailable.ts' : 'device.ts') },
    {
      find: '#decoders',
      replacement: join(src, inNode ? 'node/decoders.ts' : 'pictures/decoders-browser.ts'),
    },
    { find: '#web-socket', replacement: join(src, `messaging/web-socket-${platform}.ts`) },
    {
      find: '#baseline-files',
      replacement: join(src, 'vitest', inNode ? 'files-node.ts' : 'files-browser.ts'),
    },
  ];
}
