// Draws the viewer's samples: node demos/assets/art/write.mjs

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { island } from './island.mjs';
import { trinkets } from './trinkets.mjs';

for (const [name, contents] of Object.entries({ ...island(), ...trinkets() })) {
  const filepath = join(import.meta.dirname, '../samples', name);
  const style = { ...(await resolveConfig(filepath)), filepath };
  writeFileSync(filepath, name.endsWith('.json') ? await format(contents, style) : contents);
}
