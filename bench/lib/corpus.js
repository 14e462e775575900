import { readFileSync } from 'node:fs'
import path from 'node:path'
import { readModelFile } from 'prefsolve/node'

/** A folder of problems. Files are named from its root, as in `spot5/1401.spot`. */
export const openCorpus = (directory) => ({
  path: (file) => path.resolve(directory, file),
  json: (file) => JSON.parse(readFileSync(path.resolve(directory, file), 'utf8')),
  async model(file) {
    const loaded = await readModelFile(path.resolve(directory, file))
    if (loaded._tag === 'Left') throw loaded.left
    return loaded.right.model
  },
})
