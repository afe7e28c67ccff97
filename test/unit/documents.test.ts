import { Bitmap, createDocumentObject, FileError, Graphics, ScaleGrid, Text, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { failureOf, loaderOf, plainPng, settle } from '../support/loading';
import { BLUE, box, createApp, GREEN, pixelAt, RED } from '../support/scene';

const base64 = (contents) => Buffer.from(contents).toString('base64');
const picture = (name, bytes = plainPng(RED)) => ({
  name,
  type: 'picture',
  files: { [name]: base64(bytes) },
});
const SHEET =
  '<TextureAtlas imagePath="page.png"><SubTexture name="a" x="0" y="0" width="2" height="2"/></TextureAtlas>';
const atlas = (name, color) => ({
  name,
  type: 'atlas',
  files: { [name]: base64(SHEET), 'page.png': base64(plainPng(color)) },
});
const text = (more = {}) =>
  JSON.stringify({ format: 'multiplane-document', version: 1, width: 8, height: 4, ...more }, null, 1);
const open = (contents, others = {}) =>
  loaderOf({ 'a.json': contents, ...others })
    .loader.load('a.json')
    .toDocument();

describe('a document', () => {
  it("draws its own pictures, and keeps apart two atlases' pages of one name", async () => {
    const document = await open(
      text({
        background: '#ffffff',
        assets: [picture('red.png'), atlas('one.xml', GREEN), atlas('two.xml', BLUE)],
        objects: [
          { type: 'bitmap', asset: 'red.png' },
          { type: 'group', x: 4, children: [{ type: 'bitmap', asset: 'one.xml', frame: 'a' }] },
          { type: 'panel', asset: 'two.xml', frame: 'a', x: 4, y: 2, width: 4, height: 2, borderLeft: 9 },
        ],
      }),
    );
    const { width, height, background } = document;
    const app = await createApp({ width, height, background });
    document.create(app.scene);
    app.step();
    const shot = await app.capture();
    const pixels = [pixelAt(shot, 1, 1), pixelAt(shot, 5, 1), pixelAt(shot, 4, 3), pixelAt(shot, 7, 0)];
    expect(pixels).toEqual([RED, GREEN, BLUE, [255, 255, 255, 255]]);
  });

  it('makes ordinary objects, found by name, anew for each call', async () => {
    const objects = [
      { type: 'bitmap', name: 'b', asset: 'p', color: '#ff000080', angle: 30 },
      { type: 'panel', name: 'p', asset: 'p', borderTop: 1 },
      { type: 'group', children: [{ type: 'text', name: 't', text: '<b>', textColor: '#00ff00' }] },
      { type: 'shape', name: 's', shape: 'star', width: 30, height: 20, filters: [{ type: 'blur' }] },
    ];
    const document = await open(text({ assets: [picture('p')], objects }));
    const root = document.create();
    const [b, p, t, s] = [...'bpts'].map((name) => root.getObjectByName(name));
    expect([b, p, t, s].map((object) => object.constructor)).toEqual([Bitmap, ScaleGrid, Text, Graphics]);
    expect([b.angle, b.color.toHex(), b.color.a, p.borderTop]).toEqual([30, 0xff0000, 128 / 255, 1]);
    expect([t.text, t.textColor, document.background.a]).toEqual(['<b>', 0x00ff00, 0]);
    s.filter = null;
    expect(box(s.getBounds()).map((edge) => Math.round(edge) + 0)).toEqual([0, 0, 30, 20]);
    expect(document.create().getObjectByName('b')).not.toBe(b);
    const tile = Tile.fromColor(0xffffff);
    expect(createDocumentObject(document.data.objects[0], () => tile).tile).toBe(tile);
  });

  it('gives data that is a file again, whatever the encoding and the line ends', async () => {
    const source = text({ objects: [{ type: 'text', text: 'é', filters: [{ type: 'glow' }] }] });
    const { data } = await open(source);
    expect(data.objects[0]).toMatchObject({ fontSize: 16, maxWidth: null, filters: [{ blur: 4 }] });
    for (const contents of [
      JSON.stringify(data),
      `\ufeff${source.replaceAll('\n', '\r\n')}`,
      Buffer.from(`\ufeff${source}`, 'utf16le'),
    ])
      expect((await open(contents)).data).toEqual(data);
  });

  it('frees its textures when it is unloaded', async () => {
    const contents = text({ assets: [picture('p')], objects: [{ type: 'bitmap', asset: 'p' }] });
    const resource = loaderOf({ 'a.json': contents }).loader.load('a.json');
    const document = await resource.toDocument();
    const { texture } = document.create().getChildAt(0).tile;
    resource.unload();
    await settle();
    expect(texture.disposed).toBe(true);
    expect(() => document.create()).toThrow('has been unloaded');
  });

  const nested = (depth) => ({ type: 'group', children: depth === 1 ? [] : [nested(depth - 1)] });
  const one = (object, assets = []) => text({ assets, objects: [object] });

  it('may be nested as deeply as the limit', async () => {
    expect((await open(one(nested(32)))).create().getObjectsCount()).toBe(32);
  });

  it.each([
    ['unsupported', text({ version: 2, layers: [] }), 'version 2, and this multiplane reads up to version 1'],
    ['corrupt', text({ version: '1' }), '"version" is "1"'],
    ['corrupt', '{ "frames": {} }', 'not a document'],
    ['corrupt', text().slice(0, -9), 'line'],
    ['corrupt', plainPng(RED), 'PNG'],
    ['corrupt', text({ width: undefined }), '"width" is missing'],
    [
      'corrupt',
      one({ type: 'group', children: [{ type: 'text', alpha: 50 }] }),
      'objects[0].children[0]: "alpha" is 50',
    ],
    ['corrupt', one({ type: 'text', x: null }), '"x" is null'],
    ['corrupt', one({ type: 'text', colour: '#ffffff' }), '"colour" is not a key'],
    ['corrupt', one({ type: 'text', children: [] }), '"children" is not a key'],
    ['corrupt', one({ type: 'constructor' }), '"type" is "constructor"'],
    ['corrupt', one({ type: 'shape', fill: 'red' }), 'a colour such as'],
    ['corrupt', one({ type: 'shape', filters: [{ type: 'blur', blur: -1 }] }), 'objects[0].filters[0]'],
    ['corrupt', one({ type: 'bitmap', asset: 'q' }), 'no asset has that name'],
    ['corrupt', one({ type: 'bitmap', asset: 's', frame: 'b' }, [atlas('s', RED)]), '"frame" is "b"'],
    ['corrupt', one({ type: 'bitmap', asset: 'p', frame: 'a' }, [picture('p')]), 'null for the picture'],
    ['corrupt', text({ assets: [picture('p'), picture('p')] }), 'assets[1]: an earlier asset'],
    ['corrupt', text({ assets: [picture('p', plainPng(RED).slice(0, 40))] }), 'assets[0]: its file "p"'],
    ['corrupt', text({ assets: [{ ...picture('p'), files: { p: '?' } }] }), 'not valid base64'],
    ['corrupt', text({ assets: [{ ...picture('p'), files: {} }] }), '"p" is missing'],
    ['corrupt', text({ assets: [{ ...atlas('s', RED), files: { s: base64(SHEET) } }] }), 'not among'],
    ['limit', one(nested(33)), 'limit of 32 levels'],
    ['limit', text({ objects: Array(100_001).fill(0) }), 'limit of 100000'],
    ['limit', one({ type: 'text', filters: Array(9).fill({ type: 'blur' }) }), 'limit of 8'],
  ])('is refused, with the file and the place: %s, %#', async (code, contents, words) => {
    // The page beside it is not the document's to read.
    const error = await failureOf(open(contents, { 'page.png': plainPng(RED) }));
    expect(error).toBeInstanceOf(FileError);
    expect([error.path, error.code]).toEqual(['a.json', code]);
    expect(error.message).toContain(words);
  });
});
