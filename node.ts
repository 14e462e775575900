export { readModelFile, type ReadFileOptions } from './plugins/node/model-file.js'
