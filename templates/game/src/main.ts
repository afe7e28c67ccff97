import { Application } from 'multiplane';
import createGame from './game.js';

await createGame(await Application.create({ parent: document.body }));
