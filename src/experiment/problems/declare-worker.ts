// The thread in which a problem module is first loaded, so that one which hangs or exits harms nothing.
import { parentPort, workerData } from 'node:worker_threads';
import { importProblem } from './load.js';

const { name, better, words, parameters, skipsCities, ignoresCapacity } = await importProblem(workerData);
parentPort?.postMessage({ name, better, words, parameters, skipsCities, ignoresCapacity });
