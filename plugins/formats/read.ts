import { flatten, left, map, type Either } from 'fp-ts/lib/Either.js'
import { asUserError, type PrefsolveError } from '../../src/errors.js'
import type { Format, FormatContext, LoadedModel } from '../../src/format.js'
import type { Plugin } from '../../src/plugin.js'
import { refuseOption } from '../../src/run/options.js'
import type { Registry } from '../../src/run/run.js'
import { createRegistry } from '../registry.js'
import { attempt, handedOver } from './loading.js'
import { unknownName } from './names.js'

export interface ReadOptions {
  /** The name of a registered format; by default `json`. */
  readonly format?: string
  readonly plugins?: readonly Plugin[]
  /** The text of files that go with the model, by suffix. */
  readonly companions?: Readonly<Record<string, string>>
}

const BYTE_ORDER_MARK = '\uFEFF'

export function formatNamed(name: string, { formats }: Registry): Format {
  return formats.get(name) ?? refuseOption('format', unknownName('format', name, formats))
}

/** Runs a format's reader, which may be a plugin's and may throw. */
export function readWith(
  format: Format,
  text: string,
  context: FormatContext,
): Either<PrefsolveError, LoadedModel> {
  try {
    return format.read(text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text, context)
  } catch (thrown) {
    return left(asUserError(thrown, `the reader of the ${format.name} format`))
  }
}

/** Reads a model from the text of a file. */
export function readModel(
  text: string,
  { format: name = 'json', plugins, companions = {} }: ReadOptions = {},
): Either<PrefsolveError, LoadedModel> {
  const read = () => {
    const registry = createRegistry(plugins)
    const context = {
      algebras: registry.algebras,
      factorTypes: registry.factorTypes,
      constraintTypes: registry.constraintTypes,
      companions: new Map(Object.entries(companions)),
    }
    return map((loaded: LoadedModel) => handedOver(loaded))(
      readWith(formatNamed(name, registry), text, context),
    )
  }
  return flatten(attempt(read))
}
