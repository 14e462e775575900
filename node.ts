/**
 * Reading model files and loading plugin files, in Node.
 * @module
 */

export { readModelFile, type ReadFileOptions } from './plugins/node/model-file.js'
export { loadPlugin, type LoadPluginOptions } from './plugins/node/plugin-file.js'
