import { createReadStream } from 'node:fs'
import { createInterface } from 'node:readline'
import { parametersOf, reweight, type WeightChanges } from '../algebras/dynamic-weight/reweight.js'
import { parseJson } from '../plugins/formats/json.js'
import { unreadable } from '../plugins/node/text-file.js'
import { PrefsolveError } from '../src/errors.js'
import type { LoadedModel } from '../src/format.js'

type Model = LoadedModel['model']

async function* linesOf(path: string | undefined, name: string): AsyncGenerator<string> {
  const input = path === undefined ? process.stdin : createReadStream(path)
  try {
    yield* createInterface({ input, crlfDelay: Infinity })
  } catch (cause) {
    throw unreadable(name, cause)
  } finally {
    // A writer that keeps its end open must not keep the process alive.
    input.destroy()
  }
}

/** The model after each line of changes, as the lines arrive. Changes add up. */
export class ChangingModel implements AsyncIterable<Model> {
  private readonly name: string
  private line = 0

  /** @param path Undefined for standard input. */
  constructor(
    private model: Model,
    private readonly path: string | undefined,
  ) {
    parametersOf(model)
    this.name = path ?? 'standard input'
  }

  /** The same error, placed at the latest line. */
  atLine({ detail, place = '', cause }: PrefsolveError): PrefsolveError {
    const within = place.replace(/^changes\.?|^line 1\b,? ?/, '')
    const where = `${this.name}: line ${this.line}${within && `: ${within}`}`
    return new PrefsolveError('invalid-input', detail, { place: where, cause })
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Model> {
    for await (const text of linesOf(this.path, this.name)) {
      this.line++
      if (text.trim() === '') continue
      try {
        this.model = reweight(this.model, parseJson(text.replace(/^\uFEFF/, '')) as WeightChanges)
      } catch (thrown) {
        throw thrown instanceof PrefsolveError ? this.atLine(thrown) : thrown
      }
      yield this.model
    }
  }
}
