import type { Codec } from '../../src/algebra/codec.js'
import { PrefsolveError } from '../../src/errors.js'
import type { ModelSource } from '../../src/format.js'
import { createModel } from '../../src/model/create.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import type { Plugin } from '../../src/plugin.js'
import { show } from '../../src/show.js'
import { decodeOrThrow } from '../formats/json.js'
import { algebraDecoder } from '../formats/native/algebra.js'
import { writeModel } from '../formats/write.js'
import { createRegistry } from '../registry.js'

/** A model, with the text that another thread reads it from. */
export interface Portable<A, Vs extends Variables, E> {
  readonly model: ModelDefinition<A, Vs, E>
  readonly source: ModelSource
  readonly codec: Codec<A>
}

function refuse(detail: string, place?: string): never {
  throw new PrefsolveError('unsupported', `the model cannot be sent to a worker: ${detail}`, { place })
}

/** Writes a model made in code as native JSON, or says what keeps it on this thread. */
export function portable<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  plugins: readonly Plugin[],
): Portable<A, Vs, E> {
  const model = createModel(definition)
  const { name, spec = { type: name } } = model.algebra
  if (
    !model.algebra.spec &&
    !plugins.some(({ algebras = [] }) => algebras.some(({ type }) => type === name))
  ) {
    refuse(
      `no plugin defines ${show(name)}; export it from a module, and give that module's path in "plugins"`,
      'algebra',
    )
  }
  const { algebras, factorTypes } = createRegistry(plugins)
  const unknown = model.factorTypes?.find(({ type }) => !factorTypes.has(type))
  if (unknown) refuse(`no plugin defines ${show(unknown.type)}`, 'factorTypes')
  let text: string
  try {
    text = writeModel({ ...model, algebra: { ...model.algebra, spec } }, { plugins })
  } catch (thrown) {
    if (thrown instanceof PrefsolveError && thrown.code !== 'user-function')
      refuse(thrown.detail, thrown.place)
    throw thrown
  }
  const codec = decodeOrThrow(algebraDecoder(algebras), spec)(({ value }) => value as unknown as Codec<A>)
  return { model, source: { format: 'json', text, companions: {} }, codec }
}
