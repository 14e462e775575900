import { readModelFile, type ReadFileOptions } from '../plugins/node/model-file.js'
import { inFile } from '../plugins/node/text-file.js'
import { PrefsolveError } from '../src/errors.js'
import type { LoadedModel } from '../src/format.js'
import { printWarning } from './print/streams.js'

const OPTION = /^options\.(\w+)/

const flagFor = (option: string): string => `--${option.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`

/** The library names options as code does; here they are flags. */
function withFlagName(error: PrefsolveError): PrefsolveError | undefined {
  const option = OPTION.exec(error.place ?? '')?.[1]
  if (error.code !== 'invalid-options' || option === undefined) return undefined
  return new PrefsolveError(error.code, error.detail, { place: flagFor(option) })
}

/** Loads a model and works on it. Any error that comes out names the flag or the file at fault. */
export async function withModelFile(
  path: string,
  options: ReadFileOptions,
  work: (loaded: LoadedModel) => void | Promise<void>,
): Promise<void> {
  const loaded = await readModelFile(path, options)
  if (loaded._tag === 'Left') throw withFlagName(loaded.left) ?? loaded.left
  for (const warning of loaded.right.warnings) printWarning(`${path}: ${warning}`)
  try {
    await work(loaded.right)
  } catch (thrown) {
    if (!(thrown instanceof PrefsolveError) || thrown.code === 'invalid-input') throw thrown
    throw withFlagName(thrown) ?? inFile(path, thrown)
  }
}
