import * as D from 'io-ts/lib/Decoder.js'
import { decodeOrThrow, parseJson } from '../plugins/formats/json.js'
import { attempt } from '../plugins/formats/loading.js'
import { domainValue } from '../plugins/formats/native/parts.js'
import { inFile, readText } from '../plugins/node/text-file.js'
import { arrayOf, isRecord, within } from '../src/decoding.js'
import type { Assignment } from '../src/model/model.js'
import type { WarmStart } from '../src/run/warm-start.js'

/** `D.record` copies key by key, which would lose a variable named `__proto__`. */
const assignment: D.Decoder<unknown, Assignment> = {
  decode: (input) => {
    if (!isRecord(input)) return D.failure(input, 'an object')
    for (const [name, value] of Object.entries(input)) {
      const decoded = domainValue.decode(value)
      if (decoded._tag === 'Left') return within<never>(name, decoded)
    }
    return D.success(input as Assignment)
  },
}

const earlierResult = D.struct({ solutions: arrayOf(D.struct({ assignment })) })

/** Reads the assignments of a result that `--json` printed. */
export async function readWarmStart(path: string): Promise<WarmStart> {
  const text = await readText(path)
  const result = attempt(() => decodeOrThrow(earlierResult, parseJson(text)))
  if (result._tag === 'Left') throw inFile(path, result.left)
  return result.right
}
