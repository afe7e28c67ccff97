// Builds the demos, the manual and the API reference into one folder of static files: `site`, or the one named.
// Every address in it is relative, so it works under any path.

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Application, Converter, JSX, PageEvent, ReflectionKind } from 'typedoc';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');
const out = resolve(process.argv[2] ?? join(root, 'site'));
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The development server has no reference, so only the site's first page links to it. */
const linkReference = {
  name: 'link-reference',
  transformIndexHtml: (html) =>
    html.replace(
      '<!-- reference -->',
      '<nav><a href="reference/">Manual</a><a href="reference/modules/multiplane.html">API reference</a></nav>',
    ),
};

/** The source of each entry point, with the name that users import it by. */
const entryPoints = new Map(
  Object.keys(exports)
    .filter((path) => exports[path].types)
    .map((path) => [
      join(root, path === './themes' ? '' : 'src', path, 'index.ts'),
      `multiplane${path.slice(1)}`,
    ]),
);

/** The pages of the manual: those of the README's table in its order, and then any others. */
const listed = readFileSync(join(root, 'README.md'), 'utf8').match(/(?<=^\| \[.+\]\(docs\/)[\w-]+\.md/gm);
const pages = [...new Set([...listed, ...readdirSync(join(root, 'docs'))])]
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(root, 'docs', name));

/** Names the modules as users do, and the pages by their titles. */
function arrange({ project }) {
  const names = [...entryPoints.values()];
  for (const module of project.children) {
    const path = module.name.replace(/^src\/?/, '');
    module.name = names.find((name) => name === (path ? `multiplane/${path}` : 'multiplane'));
  }
  for (const page of project.documents) {
    const [, title] = /^# (.+)/.exec(page.content[0].text);
    page.name = title;
  }
}

/** A widget inherits some 200 members, which would bury its own. Each stays on the page of the class that it comes from. */
function dropInherited({ project }) {
  for (const owner of project.getReflectionsByKind(ReflectionKind.ClassOrInterface)) {
    if (!owner.extendedTypes?.every((base) => base.reflection?.kindOf(ReflectionKind.ClassOrInterface)))
      continue;
    for (const member of owner.children?.slice() ?? []) {
      if (member.flags.isInherited && !member.kindOf(ReflectionKind.Constructor))
        project.removeReflection(member);
    }
  }
}

function siteLinks(context) {
  const links = { Demos: '../', Manual: 'index.html', 'API reference': 'modules/multiplane.html' };
  const home = context.relativeURL('index.html').replace(/index\.html$/, '');
  const anchors = Object.entries(links).map(([text, path]) =>
    JSX.createElement('a', { href: home + path }, text),
  );
  return JSX.createElement('nav', { class: 'site-links', 'aria-label': 'Site' }, anchors);
}

async function buildReference() {
  const typedoc = await Application.bootstrap({
    name: 'multiplane',
    tsconfig: join(root, 'tsconfig.json'),
    entryPoints: [...entryPoints.keys()],
    projectDocuments: pages,
    readme: join(root, 'README.md'),
    favicon: join(root, 'demos/common/icon.svg'),
    customCss: join(root, 'demos/common/reference.css'),
    // The build checks the types.
    skipErrorChecking: true,
    excludeInternal: true,
    excludePrivate: true,
    excludeExternals: true,
    disableSources: true,
    hideGenerator: true,
    pretty: false,
    sortEntryPoints: false,
    highlightLanguages: ['ts', 'tsx', 'js', 'json', 'sh', 'html', 'xml', 'yaml', 'glsl', 'css'],
    validation: { notExported: false },
    logLevel: 'Warn',
  });
  typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, arrange);
  // After overrides have taken their comments from their bases, and before members are put in groups.
  typedoc.converter.on(Converter.EVENT_RESOLVE_END, dropInherited, -50);
  typedoc.renderer.hooks.on('sidebar.begin', siteLinks);
  // The manual links to the folder of API reports, for which the site has the reference itself.
  typedoc.renderer.on(PageEvent.END, (page) => {
    page.contents = page.contents.replaceAll('media/api"', 'modules/multiplane.html"');
  });
  const project = await typedoc.convert();
  if (project) await typedoc.generateDocs(project, join(out, 'reference'));
  if (!project || typedoc.logger.hasErrors()) process.exit(1);
}

await build({
  configFile: join(root, 'demos/vite.config.mjs'),
  logLevel: 'warn',
  plugins: [linkReference],
  // Only the default folder is emptied, as another may hold files of the user's.
  build: { outDir: out, emptyOutDir: out === join(root, 'site') },
});
await buildReference();
console.log(`The site is in ${out}.`);
