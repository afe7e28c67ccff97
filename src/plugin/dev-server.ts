import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { resolve, sep } from 'node:path';
import { Readable } from 'node:stream';
import type { ViteDevServer } from 'vite';
import { messageOf } from '../files/file-error';
import { writeDeclarations } from './declarations';
import { stampFile } from './disk-files';
import { liveEvent, moduleId, toMembers, type LiveMessage } from './module-code';
import type { Listing, ResourceFolder } from './resource-folder';
import { sendFile, sendText, type Sendable } from './send-file';

/** Vite's watcher drops a file's changes for 50 ms after one that it tells of, so the look comes later. */
const SETTLE_TIME = 70;

/** The queries by which Vite asks for a file as a module. */
const IMPORT_QUERY = /[?&](import|raw|url|inline|direct|worker_file|html-proxy)\b/;

function decode(text: string): string {
  try {
    return decodeURIComponent(text).normalize('NFC');
  } catch {
    return text;
  }
}

/** Serves the resources through Vite's development server, and tells its pages when they change. */
export class DevServer {
  readonly #vite: ViteDevServer;
  readonly #folder: ResourceFolder;
  /** Of the folder, from the server's root. */
  readonly #address: string;
  readonly #warned = new Set<string>();
  #listing: Listing;
  #lastProblem = '';
  #timer: NodeJS.Timeout | null = null;
  #heardAt = 0;
  #updating = Promise.resolve();

  constructor(vite: ViteDevServer, folder: ResourceFolder, listing: Listing) {
    this.#vite = vite;
    this.#folder = folder;
    this.#listing = listing;
    this.#address = `${vite.config.base}${folder.settings.name}/`;
    this.#warn(listing);
    vite.watcher.add(folder.folders);
    vite.watcher.on('all', (_type, path) => {
      if (folder.folders.some((each) => (resolve(path) + sep).startsWith(each + sep))) this.#hear();
    });
    // What changes while the watcher starts is not told of.
    vite.watcher.on('ready', () => this.#hear());
    vite.middlewares.use((request, response, next) => {
      const path = this.#pathOf(request);
      if (path === null) next();
      else this.#serve(path, request, response).catch(next);
    });
  }

  #hear(): void {
    this.#heardAt = performance.now();
    if (this.#timer !== null) return;
    const startedAt = this.#heardAt;
    // It is not put off by further changes, so a file that is always being written holds up no other.
    this.#timer = setTimeout(() => {
      this.#timer = null;
      if (this.#heardAt > startedAt) this.#hear();
      void this.#update();
    }, SETTLE_TIME).unref();
  }

  /** Takes in what is on the disk now. It never rejects. */
  #update(): Promise<void> {
    const scanning = this.#folder.scan();
    scanning.catch(() => {});
    return (this.#updating = this.#updating.then(async () => {
      try {
        await this.#announce(await scanning);
        this.#lastProblem = '';
      } catch (error) {
        const problem = messageOf(error);
        if (problem !== this.#lastProblem) this.#send({ addresses: [], problems: [problem] });
        this.#lastProblem = problem;
      }
    }));
  }

  async #announce(next: Listing): Promise<void> {
    const old = this.#listing;
    if (next === old) return;
    this.#listing = next;
    this.#warn(next);
    const paths = [...new Set([...old.files.keys(), ...next.files.keys()])].filter(
      (path) => old.files.get(path)?.stamp !== next.files.get(path)?.stamp,
    );
    const atlases = next.atlases.filter((atlas) => !old.atlases.includes(atlas));
    if (paths.length + atlases.length === 0) return;
    const problems: string[] = [];
    for (const atlas of atlases) {
      try {
        // A page that is no longer needed goes untold, or the loaders that have it would report it missing.
        paths.push(...(await atlas.pack()).keys());
      } catch (error) {
        problems.push(messageOf(error));
        paths.push(atlas.path);
      }
    }
    const members = toMembers(next.tree);
    const isRenamed = JSON.stringify(members) !== JSON.stringify(toMembers(old.tree));
    this.#forgetModule();
    const addresses = paths.map((path) => this.#address + path.split('/').map(encodeURIComponent).join('/'));
    this.#send({ addresses, problems, members: isRenamed ? members : undefined });
    await writeDeclarations(this.#folder.settings, next.tree);
  }

  /** The next page to load gets a new one. Those that are open are left running. */
  #forgetModule(): void {
    for (const { moduleGraph } of Object.values(this.#vite.environments)) {
      const module = moduleGraph.getModuleById(`\0${moduleId(this.#folder.settings.name)}`);
      if (module !== undefined) moduleGraph.invalidateModule(module);
    }
  }

  #send(message: LiveMessage): void {
    for (const problem of message.problems) this.#vite.config.logger.error(problem, { timestamp: true });
    this.#vite.environments.client.hot.send(liveEvent(this.#folder.settings.name), message);
  }

  #warn({ warnings }: Listing): void {
    for (const warning of warnings) {
      if (!this.#warned.has(warning)) this.#vite.config.logger.warn(warning);
      this.#warned.add(warning);
    }
  }

  /** Returns null for a request that is Vite's to answer. */
  #pathOf({
    method,
    headers,
    url,
    originalUrl = url ?? '',
  }: IncomingMessage & { originalUrl?: string }): string | null {
    const isImport = IMPORT_QUERY.test(originalUrl) || headers['sec-fetch-dest'] === 'script';
    if (isImport || (method !== 'GET' && method !== 'HEAD')) return null;
    const [path, start] = [decode(originalUrl.split('?')[0]), decode(this.#address)];
    return path.startsWith(start) ? path.slice(start.length) : null;
  }

  /** A path is only ever looked up in the listing, so what a build would not have is not served either. */
  async #serve(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(this.#vite.config.server.headers ?? {})) {
      if (value !== undefined) response.setHeader(name, value);
    }
    let file: Sendable | null;
    try {
      file = (await this.#find(path)) ?? (await this.#update().then(() => this.#find(path)));
    } catch (error) {
      const problem = messageOf(error);
      this.#vite.config.logger.error(problem, { timestamp: true });
      // Not 500, which a loader would try again.
      return sendText(response, 422, problem);
    }
    if (file === null) sendText(response, 404, 'There is no such resource.');
    else sendFile(request, response, file);
  }

  async #find(path: string): Promise<Sendable | null> {
    const { files, atlases } = this.#listing;
    const bytes = (await atlases.find((atlas) => atlas.owns(path))?.pack())?.get(path);
    if (bytes !== undefined) {
      const stamp = createHash('sha256').update(bytes).digest('hex');
      const open = (start: number, end: number): Readable => Readable.from([bytes.subarray(start, end + 1)]);
      return { path, size: bytes.length, stamp, open };
    }
    const listed = files.get(path);
    // A link may have taken its place since it was listed.
    if (listed === undefined || (await realpath(listed.realPath).catch(() => null)) !== listed.realPath)
      return null;
    const file = await stampFile(listed);
    return file && { ...file, open: (start, end) => createReadStream(file.realPath, { start, end }) };
  }
}
