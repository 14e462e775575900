// An algebra with a parameter and with sets as values: take on as few licences as possible.
//   prefsolve laws examples/plugin/licences.ts
//   prefsolve solve examples/plugin/stack.json --plugin examples/plugin/licences.ts
import * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, type Codec, defineAlgebra, defineAlgebraType, definePlugin, strictStruct } from 'prefsolve'

type Licences = ReadonlySet<string>

const within = (a: Licences, b: Licences) => [...a].every((licence) => b.has(licence))

const licences = (atMost: number) =>
  defineAlgebra<Licences>({
    name: 'licences',
    spec: { type: 'licences', atMost }, // lets a model be saved, or sent to threads
    empty: new Set(),
    concat: (a, b) => new Set([...a, ...b]),
    equals: (a, b) => a.size === b.size && within(a, b),
    better: (a, b) => a.size < b.size && within(a, b),
    ub: (a, b) => new Set([...a].filter((licence) => b.has(licence))),
    acceptable: (a) => a.size <= atMost,
  })

const entry: Codec<Licences> = {
  decode: D.map((names: string[]) => new Set(names))(arrayOf(D.string)).decode,
  encode: (set) => [...set].sort(),
}

export default definePlugin({
  name: 'licences',
  algebras: [
    defineAlgebraType({
      type: 'licences',
      description: 'sets of licences, where a subset is better',
      parameters: strictStruct({ atMost: D.number }),
      examples: [{ atMost: 2 }],
      create: ({ atMost }) => ({
        algebra: licences(atMost),
        entry,
        arbitrary: (fc) => fc.subarray(['MIT', 'BSD', 'GPL', 'MPL']).map((names) => new Set(names)),
      }),
    }),
  ],
})
