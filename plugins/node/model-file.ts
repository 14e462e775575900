import { existsSync } from 'node:fs'
import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Format, LoadedModel, ModelSource } from '../../src/format.js'
import type { Plugin } from '../../src/plugin.js'
import { refuseOption } from '../../src/run/options.js'
import type { Registry } from '../../src/run/run.js'
import { formatNamed, readWith } from '../formats/read.js'
import { createRegistry } from '../registry.js'
import { STANDARD_INPUT } from './bytes.js'
import { COMPRESSED_EXTENSIONS, unpackedName } from './compression.js'
import { flattened, isMiniZinc } from './minizinc.js'
import { flatZincFormat } from '../formats/flatzinc/index.js'
import { inFile, nameOf, readTextFile } from './text-file.js'
import { attempt, handedOver } from '../formats/loading.js'

export interface ReadFileOptions {
  /** The name of a registered format; by default the file's extension decides. */
  readonly format?: string
  readonly plugins?: readonly Plugin[]
  /** The paths of files that go with the model, by suffix, in place of those that lie beside it. */
  readonly companions?: Readonly<Record<string, string | undefined>>
  /** The data files of a `.mzn` model, which an installed `minizinc` flattens. */
  readonly data?: readonly string[]
  /** Aborting stops reading and unpacking, and rejects with the signal's reason. */
  readonly signal?: AbortSignal
}

export interface OpenFileOptions extends ReadFileOptions {
  /** Promises that the model is not changed, so that it is indexed only once. */
  readonly keepsIndex?: boolean
  /** Has MiniZinc say which line each constraint came from, which takes longer. */
  readonly keepsPaths?: boolean
  /** Is handed the text, which is otherwise let go once it is parsed. */
  readonly onSource?: (source: ModelSource) => void
}

/** The longest extension wins, so that a plugin can claim `.rota.json`. */
function formatByExtension(path: string, { formats }: Registry): Format {
  if (path === STANDARD_INPUT) {
    refuseOption('format', `standard input needs one of ${[...formats.keys()].join(', ')}`)
  }
  if (isMiniZinc(path)) return flatZincFormat
  const name = unpackedName(path).toLowerCase()
  const claims = [...formats.values()].flatMap((format) =>
    format.extensions.map((extension) => ({ format, extension })),
  )
  const [longest] = claims
    .filter(({ extension }) => name.endsWith(extension.toLowerCase()))
    .sort((a, b) => b.extension.length - a.extension.length)
  if (longest) return longest.format
  const known = claims.map(({ extension }) => extension).join(', ')
  const advice = /\.[cm]?[jt]s$/.test(name)
    ? 'a program saves its model as a file with writeModel'
    : 'rename the file or name its format'
  const detail = `the extension is not one of ${known}; ${advice}`
  throw new PrefsolveError('unsupported', detail, { place: path })
}

/** Beside `net.uai.xz` that is `net.uai.evid` or `net.uai.xz.evid`, and it may be compressed too. */
function placesBeside(path: string, suffix: string): string[] {
  if (path === STANDARD_INPUT) return []
  return [unpackedName(path), path]
    .flatMap((stem) => ['', ...COMPRESSED_EXTENSIONS].map((packing) => [stem, suffix + packing]))
    .flatMap(([stem, ending]) => [stem + ending, stem + ending.toUpperCase()])
}

const formatOf = (path: string, { format }: ReadFileOptions, registry: Registry): Format =>
  format === undefined ? formatByExtension(path, registry) : formatNamed(format, registry)

/** Every path that reading the model may open, whether or not a file is there. */
export function pathsOfModel(path: string, options: ReadFileOptions): string[] {
  const given = options.companions ?? {}
  const registry = createRegistry(options.plugins)
  // Without a format nothing more is read, and the reader says why.
  const format = attempt(() => formatOf(path, options, registry))
  const suffixes = (format._tag === 'Right' && format.right.companions) || []
  return [
    path,
    ...(options.data ?? []),
    ...suffixes.flatMap((suffix) => given[suffix] ?? placesBeside(path, suffix)),
  ]
}

async function readCompanions(
  path: string,
  { name, companions: suffixes = [] }: Format,
  { companions: given = {}, signal }: ReadFileOptions,
): Promise<Map<string, string>> {
  for (const [suffix, place] of Object.entries(given)) {
    if (place === undefined || suffixes.includes(suffix)) continue
    throw new PrefsolveError('unsupported', `the ${name} format takes no ${suffix} file`, { place })
  }
  const texts = new Map<string, string>()
  for (const suffix of suffixes) {
    const companion = given[suffix] ?? placesBeside(path, suffix).find((place) => existsSync(place))
    if (companion !== undefined) texts.set(suffix, (await readTextFile(companion, signal)).text)
  }
  return texts
}

async function textOf(path: string, { format, data = [], keepsPaths, signal }: OpenFileOptions) {
  if (format === undefined && isMiniZinc(path)) return flattened(path, data, keepsPaths, signal)
  if (data.length === 0) return readTextFile(path, signal)
  throw new PrefsolveError('invalid-input', `expected one model, and data files only after a .mzn one`, {
    place: data[0],
  })
}

/** Does all the waiting, and returns the step that is left: parsing, which never pauses. Both throw. */
export async function openModelFile(path: string, options: OpenFileOptions): Promise<() => LoadedModel> {
  const registry = createRegistry(options.plugins)
  const chooseFormat = () => formatOf(path, options, registry)
  // Nobody should wait for input only to be refused. For a file, that it is missing is the better news.
  if (path === STANDARD_INPUT) chooseFormat()
  const { text, warnings } = await textOf(path, options)
  const format = chooseFormat()
  const context = {
    algebras: registry.algebras,
    factorTypes: registry.factorTypes,
    constraintTypes: registry.constraintTypes,
    companions: await readCompanions(path, format, options),
  }
  options.onSource?.({ format: format.name, text, companions: Object.fromEntries(context.companions) })
  return () => {
    const loaded = readWith(format, text, context)
    if (loaded._tag === 'Left')
      throw inFile(isMiniZinc(path) ? `${path}, once flattened` : nameOf(path), loaded.left)
    return {
      ...handedOver(loaded.right, options.keepsIndex),
      warnings: [...warnings, ...loaded.right.warnings],
    }
  }
}

/**
 * Reads a model from a file, which may be compressed, or from standard input when the path is `-`.
 * The `place` of an error in the file starts with its path.
 */
export async function readModelFile(
  path: string,
  options: ReadFileOptions = {},
): Promise<Either<PrefsolveError, LoadedModel>> {
  try {
    const parse = await openModelFile(path, options)
    return right(parse())
  } catch (thrown) {
    if (thrown instanceof PrefsolveError) return left(thrown)
    throw thrown
  }
}
