import * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, isRecord, strictStruct } from '../../../src/decoding.js'
import { PrefsolveError } from '../../../src/errors.js'
import type { Format, FormatContext, LoadedModel } from '../../../src/format.js'
import { constraintTypesOf } from '../../../src/model/constraints.js'
import { builtInFactorTypes } from '../../../src/model/factor-types/index.js'
import type { Model } from '../../../src/model/model.js'
import { factorTypesOf } from '../../../src/model/typed.js'
import { decodeOrThrow, parseJson } from '../json.js'
import { attempt, loadedModel } from '../loading.js'
import { algebraDecoder } from './algebra.js'
import { constraint, factor, hint, text, variable } from './parts.js'
import { nativeText } from './write.js'

const VERSION = 1
const FORMAT = `prefsolve/${VERSION}`

/** Comes before any other check, since a newer file may have keys that look like mistakes. */
function refuseNewerVersion(json: unknown): void {
  const format = isRecord(json) && typeof json.format === 'string' ? json.format : ''
  if (Number(/^prefsolve\/(\d{1,9})$/.exec(format)?.[1]) > VERSION) {
    const detail = `"${format}" is newer than "${FORMAT}", which this version reads; upgrade prefsolve`
    throw new PrefsolveError('unsupported', detail, { place: 'format' })
  }
}

function readNative(source: string, { algebras, factorTypes, constraintTypes }: FormatContext): LoadedModel {
  const json = parseJson(source)
  refuseNewerVersion(json)
  const file = strictStruct(
    {
      format: D.literal(FORMAT),
      algebra: algebraDecoder(algebras),
      variables: arrayOf(variable),
      // Only the algebra can read their entries.
      factors: D.UnknownArray,
    },
    {
      name: text,
      constraints: arrayOf(constraint(constraintTypes)),
      hidden: arrayOf(text),
      hints: arrayOf(hint),
      $schema: text,
    },
  )
  const {
    name,
    algebra: withAlgebra,
    variables,
    factors,
    constraints,
    hidden,
    hints,
  } = decodeOrThrow(file, json)
  const ownTypes = [...factorTypes.values()].filter((type) => !builtInFactorTypes.includes(type))
  return withAlgebra((coded) =>
    loadedModel(coded, {
      name,
      variables,
      factors: decodeOrThrow(arrayOf(factor(coded.entry)), factors, 'factors'),
      constraints,
      ...(hidden && { hidden }),
      ...(hints && { hints }),
      ...(ownTypes.length > 0 && { factorTypes: ownTypes }),
      ...(constraintTypes.size > 0 && { constraintTypes: [...constraintTypes.values()] }),
    }),
  )
}

/** Reading it back catches what JSON changes in silence, and a codec that cannot read its own output. */
function checkReadable(
  source: string,
  algebras: FormatContext['algebras'],
  own: Pick<Model<unknown>, 'factorTypes' | 'constraintTypes'>,
): string {
  const factorTypes = factorTypesOf(own.factorTypes)
  const constraintTypes = constraintTypesOf(own.constraintTypes)
  const loaded = attempt(() =>
    readNative(source, { algebras, factorTypes, constraintTypes, companions: new Map() }),
  )
  if (loaded._tag === 'Right') return source
  const { detail, place } = loaded.left
  throw new PrefsolveError('unsupported', `once written, it would not load: ${detail}`, { place })
}

export const nativeFormat: Format = {
  name: 'json',
  description: "prefsolve's own format, for any registered algebra",
  extensions: ['.json'],
  read: (source, context) => attempt(() => readNative(source, context)),
  write: (model, { algebras }) =>
    attempt(() => checkReadable(nativeText(FORMAT, model, algebras), algebras, model)),
}
