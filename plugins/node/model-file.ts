import { left, mapLeft, type Either } from 'fp-ts/lib/Either.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Format, LoadedModel } from '../../src/format.js'
import type { Plugin, Registry } from '../../src/plugin.js'
import { formatNamed, readWith } from '../formats/read.js'
import { createRegistry } from '../registry.js'
import { inFile, readText, readTextIfPresent } from './text-file.js'

export interface ReadFileOptions {
  /** The name of a registered format; by default the file's extension decides. */
  readonly format?: string
  readonly plugins?: readonly Plugin[]
}

/** The longest extension wins, so that a plugin can claim `.rota.json`. */
function formatByExtension(path: string, { formats }: Registry): Format {
  const claims = [...formats.values()].flatMap((format) =>
    format.extensions.map((extension) => ({ format, extension })),
  )
  const [longest] = claims
    .filter(({ extension }) => path.toLowerCase().endsWith(extension.toLowerCase()))
    .sort((a, b) => b.extension.length - a.extension.length)
  if (longest) return longest.format
  const known = claims.map(({ extension }) => extension).join(', ')
  const detail = `the extension is not one of ${known}; rename the file or name its format`
  throw new PrefsolveError('unsupported', detail, { place: path })
}

async function readCompanions(path: string, { companions = [] }: Format): Promise<Map<string, string>> {
  const texts = new Map<string, string>()
  for (const suffix of companions) {
    const text = await readTextIfPresent(path + suffix)
    if (text !== undefined) texts.set(suffix, text)
  }
  return texts
}

/** Reads a model from a file. The `place` of an error in the file starts with its path. */
export async function readModelFile(
  path: string,
  { format: name, plugins }: ReadFileOptions = {},
): Promise<Either<PrefsolveError, LoadedModel>> {
  try {
    const registry = createRegistry(plugins)
    const text = await readText(path)
    const format = name === undefined ? formatByExtension(path, registry) : formatNamed(name, registry)
    const context = { algebras: registry.algebras, companions: await readCompanions(path, format) }
    return mapLeft((error: PrefsolveError) => inFile(path, error))(readWith(format, text, context))
  } catch (thrown) {
    if (thrown instanceof PrefsolveError) return left(thrown)
    throw thrown
  }
}
