// Holds `markdownText` to the CommonMark specification's examples: a field's text is the text content of the example's
// HTML, white space and pictures aside. An example with raw HTML only must not throw.
//   node test/conformance/commonmark.mjs <formats folder>

import { strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextField } from 'multiplane';

const folder = join(process.argv[2], 'commonmark');
const examples = readdirSync(folder)
  .filter((name) => name.endsWith('.json'))
  .flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));

/** What the specification's renderer writes itself. Any other `<` came through as raw HTML. */
const OWN_TAG =
  /<\/?(p|h[1-6]|ul|ol|li|blockquote|pre|code|em|strong|a)>|<(br|hr) \/>|<(ol start|code class|a href|img src)="[^"]*"( (alt|title)="[^"]*")*( \/)?>/g;
const ESCAPES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

const visible = (text) => text.replace(/[\s\ufffc]/g, '');

const field = new TextField();
let [raw, failed] = [0, 0];
for (const { example, section, markdown, html } of examples) {
  try {
    field.markdownText = markdown;
    field.textHeight;
    const content = html.replace(OWN_TAG, '');
    if (content.includes('<')) raw++;
    else
      strictEqual(visible(field.text), visible(content.replace(/&\w+;/g, (name) => ESCAPES[name] ?? name)));
  } catch (error) {
    console.log(`FAIL example ${example} (${section}): ${error.message}`);
    failed++;
  }
}
console.log(`commonmark: ${examples.length - failed} passed (${raw} with raw HTML), ${failed} failed`);
process.exitCode = failed === 0 && examples.length > raw ? 0 : 1;
