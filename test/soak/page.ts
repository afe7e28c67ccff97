// What the checks call in the browser.

import { startChurn } from './laps';
import { loseContexts } from './losses';
import { editEachKind, startScenes } from './pictures';
import { playRound } from './play-round.mjs';
import { startSession } from './sessions';

window.soak = { startChurn, loseContexts, editEachKind, startScenes, playRound, startSession };
