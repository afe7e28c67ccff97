import { Application } from 'multiplane';
import createTool from './tool.js';

await createTool(await Application.create({ parent: document.body }));
