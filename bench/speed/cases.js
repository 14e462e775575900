import { readFileSync } from 'node:fs'
import path from 'node:path'
import { pointOf } from './points.js'

function readList(file) {
  try {
    const list = JSON.parse(readFileSync(file, 'utf8'))
    if (!Array.isArray(list)) throw new Error('expected a list')
    return list
  } catch (cause) {
    throw new Error(`${file}: ${cause.code === 'ENOENT' ? 'no such file' : cause.message}`, { cause })
  }
}

/** The entries of a corpus's index, each with its known front as a list of vectors. */
export function readCases(directory) {
  const index = path.join(directory, 'index.json')
  return readList(index).map((entry, position) => {
    if (typeof entry?.file !== 'string' || !(Array.isArray(entry.front) || entry.frontFile)) {
      throw new Error(`${index}: entry ${position} needs "file", and "front" or "frontFile"`)
    }
    const values = entry.front ?? readList(path.resolve(directory, entry.frontFile))
    const front = values.map(pointOf)
    const name = entry.file.replace(/\.(json|spot)$/, '')
    return { ...entry, name, directory, front, objectives: front[0]?.length }
  })
}

/** The engines were tuned on seeds 1 to 4. */
const SEEDS = [101, 102]

/** A case for each seed of each generated family, filed under `folder`. */
export const seededCases = (folder, families) =>
  [...families.keys()].flatMap((family) =>
    SEEDS.map((seed) => ({
      name: `${family}, seed ${seed}`,
      file: `${folder}/${family}`,
      tier: 'full',
      family,
      seed,
    })),
  )
