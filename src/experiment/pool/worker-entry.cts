// piscina loads a worker with `require`. If a thread is ended while it requires an ES module, Node 20 aborts the whole
// process. So this file is CommonJS, and imports the worker.
const worker = import('./worker.js');

export = {
  runTask: async (input: never) => (await worker).runTask(input),
  tourTask: async (input: never) => (await worker).tourTask(input),
};
