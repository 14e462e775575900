/**
 * Reading model files, loading plugin files and solving on threads, in Node.
 * @module
 */

export { readModelFile, type ReadFileOptions } from './plugins/node/model-file.js'
export { solveOnThreads, type ThreadOptions } from './plugins/node/threads/solve.js'
export type { SplitOptions } from './plugins/parallel/options.js'
export { loadPlugin, type LoadPluginOptions } from './plugins/node/plugin-file.js'
