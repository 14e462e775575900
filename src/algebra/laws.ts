import type { Relation, ValueAlgebra } from './algebra.js'
import { misleadingOf } from './criteria.js'
import { declaredGap } from './gap.js'

export type LawGroup =
  | 'commutative monoid'
  | 'congruence'
  | 'strict order'
  | 'preorder'
  | 'monotone'
  | 'safe'
  | 'bounds'
  | 'limits'
  | 'cancellative'
  | 'pruning'
  | 'criteria'
  | 'gap'

/** A statement about as many values as its law's arity. */
export type Statement = <A>(algebra: ValueAlgebra<A>, values: readonly A[]) => boolean

export interface Law {
  readonly group: LawGroup
  /** Unique among all laws. */
  readonly name: string
  readonly arity: 1 | 2 | 3
  /** False when the algebra lacks the optional part that the law is about. */
  readonly applies: <A>(algebra: ValueAlgebra<A>) => boolean
  /** Present in an implication, which says nothing about values that fail it. */
  readonly premise?: Statement
  readonly conclusion: Statement
  /** One sentence on what goes wrong when the law fails. */
  readonly cost: string
}

type Draft = Omit<Law, 'group' | 'cost' | 'applies'> & Partial<Pick<Law, 'applies'>>

const group = (name: LawGroup, cost: string, drafts: readonly Draft[]): Law[] =>
  drafts.map((draft) => ({ group: name, cost, applies: () => true, ...draft }))

/** Picks one of an algebra's relations, and states the laws that several of them share. */
function lawsFor(name: string, pick: <A>(algebra: ValueAlgebra<A>) => Relation<A> | undefined) {
  const applies: Law['applies'] = (algebra) => pick(algebra) !== undefined
  const holds = <A>(algebra: ValueAlgebra<A>, a: A, b: A): boolean => pick(algebra)?.(a, b) ?? false
  const related: Statement = (g, [a, b]) => holds(g, a, b)
  return {
    reflexive: { name: `${name} is reflexive`, arity: 1, applies, conclusion: (g, [a]) => holds(g, a, a) },
    transitive: {
      name: `${name} is transitive`,
      arity: 3,
      applies,
      premise: (g, [a, b, c]) => holds(g, a, b) && holds(g, b, c),
      conclusion: (g, [a, , c]) => holds(g, a, c),
    },
    monotone: {
      name: `concat preserves ${name}`,
      arity: 3,
      applies,
      premise: related,
      conclusion: (g, [a, b, c]) => holds(g, g.concat(a, c), g.concat(b, c)),
    },
    congruent: {
      name: `${name} treats equal values alike`,
      arity: 3,
      applies,
      premise: (g, [a, b]) => g.equals(a, b),
      conclusion: (g, [a, b, c]) => holds(g, a, c) === holds(g, b, c) && holds(g, c, a) === holds(g, c, b),
    },
    keepsLimits: {
      name: `${name} respects acceptable`,
      arity: 2,
      applies: (g) => applies(g) && g.acceptable !== undefined,
      premise: (g, [a, b]) => holds(g, a, b) && g.acceptable?.(b) === true,
      conclusion: (g, [a]) => g.acceptable?.(a) === true,
    },
  } satisfies Record<string, Draft>
}

const equals = lawsFor('equals', (g) => g.equals)
const better = lawsFor('better', (g) => g.better)
const covers = lawsFor('covers', (g) => g.covers)
const one = lawsFor('pruning.one', (g) => g.pruning?.one)
const all = lawsFor('pruning.all', (g) => g.pruning?.all)

/** Holds the algebra over whose `covers` this one's order was laid. */
export const REFINED = Symbol('refined')

const isRefined: Law['applies'] = (algebra) => REFINED in algebra

const hasGap: Law['applies'] = (algebra) => declaredGap(algebra) !== undefined
const isNoWorse: Statement = (g, [a, b]) => g.equals(a, b) || g.better(a, b)
/** A gap is a quotient, which may be off in its last digits. */
const isNoWider = (gap: number, other: number): boolean => gap <= other * (1 + 1e-12)

/** Every law of an algebra. Packings have laws too, but those depend on a model's values. */
export const algebraLaws: readonly Law[] = [
  ...group('commutative monoid', 'The value of an assignment would depend on how its factors are combined.', [
    {
      name: 'concat is associative',
      arity: 3,
      conclusion: (g, [a, b, c]) => g.equals(g.concat(g.concat(a, b), c), g.concat(a, g.concat(b, c))),
    },
    {
      name: 'concat is commutative',
      arity: 2,
      conclusion: (g, [a, b]) => g.equals(g.concat(a, b), g.concat(b, a)),
    },
    {
      name: 'empty is neutral',
      arity: 1,
      conclusion: (g, [a]) => g.equals(g.concat(a, g.empty), a) && g.equals(g.concat(g.empty, a), a),
    },
  ]),
  ...group('congruence', 'Keeping one of two equal values could lose an optimum; make `equals` exact.', [
    equals.reflexive,
    {
      name: 'equals is symmetric',
      arity: 2,
      premise: (g, [a, b]) => g.equals(a, b),
      conclusion: (g, [a, b]) => g.equals(b, a),
    },
    equals.transitive,
    equals.monotone,
    better.congruent,
    covers.congruent,
  ]),
  ...group(
    'strict order',
    'Search would cut an optimum; the order given to `refine` must respect `covers`.',
    [
      {
        name: 'what covers a better value is better',
        arity: 3,
        applies: isRefined,
        premise: (g, [a, b, c]) => g.covers(a, b) && g.better(b, c),
        conclusion: (g, [a, , c]) => g.better(a, c),
      },
      {
        name: 'what a worse value covers is worse',
        arity: 3,
        applies: isRefined,
        premise: (g, [a, b, c]) => g.better(a, b) && g.covers(b, c),
        conclusion: (g, [a, , c]) => g.better(a, c),
      },
    ],
  ),
  ...group(
    'criteria',
    'Search would cut an optimum; repair the `criteria` given to `refine`, or leave them out.',
    [
      {
        name: 'what wins by the criteria is better',
        arity: 2,
        applies: (g) => misleadingOf(g) !== undefined,
        conclusion: (g, [a, b]) => !misleadingOf(g)?.(a, b),
      },
    ],
  ),
  ...group('strict order', 'The front would depend on the order in which solutions are found.', [
    { name: 'better is irreflexive', arity: 1, conclusion: (g, [a]) => !g.better(a, a) },
    better.transitive,
  ]),
  ...group('preorder', 'A bound on a bound would be no bound, and search could cut an optimum.', [
    covers.reflexive,
    covers.transitive,
  ]),
  ...group('monotone', 'Elimination would drop an optimum; supply a weaker `covers`.', [covers.monotone]),
  ...group('safe', 'An optimum would be dropped for a value that is no better; supply a weaker `covers`.', [
    {
      name: 'covers implies better or equal',
      arity: 2,
      premise: (g, [a, b]) => g.covers(a, b),
      conclusion: (g, [a, b]) => g.equals(a, b) || g.better(a, b),
    },
  ]),
  ...group('bounds', 'A bound would promise too little, and search would cut an optimum.', [
    {
      name: 'ub covers both values',
      arity: 2,
      applies: (g) => g.ub !== undefined,
      conclusion: (g, [a, b]) => [a, b].every((value) => g.ub && g.covers(g.ub(a, b), value)),
    },
    {
      name: 'ubConcat covers the product',
      arity: 2,
      applies: (g) => g.ubConcat !== undefined,
      conclusion: (g, [a, b]) => g.ubConcat !== undefined && g.covers(g.ubConcat(a, b), g.concat(a, b)),
    },
  ]),
  ...group(
    'limits',
    'An acceptable value would be dropped for one that is not; make `covers` compare each limited quantity.',
    [covers.keepsLimits],
  ),
  ...group('cancellative', 'Listing every optimal assignment would miss some; leave `cancellative` out.', [
    {
      name: 'concat is cancellative',
      arity: 3,
      applies: (g) => g.cancellative === true,
      premise: (g, [a, b, c]) => g.equals(g.concat(a, c), g.concat(b, c)),
      conclusion: (g, [a, b]) => g.equals(a, b),
    },
  ]),
  ...group(
    'gap',
    'A result would claim to be nearer to the front than it is; repair `gap`, or leave it out.',
    [
      {
        name: 'gap is 0 between equal values, and never less',
        arity: 2,
        applies: hasGap,
        conclusion: (g, [a, b]) => g.gap!(a, a) === 0 && g.gap!(a, b) >= 0,
      },
      {
        name: 'a better value has no wider gap',
        arity: 3,
        applies: hasGap,
        premise: isNoWorse,
        conclusion: (g, [a, b, c]) => isNoWider(g.gap!(a, c), g.gap!(b, c)),
      },
      {
        name: 'the gap to a worse value is no wider',
        arity: 3,
        applies: hasGap,
        premise: isNoWorse,
        conclusion: (g, [a, b, c]) => isNoWider(g.gap!(c, b), g.gap!(c, a)),
      },
    ],
  ),
  ...group('pruning', 'Search would cut an optimum; weaken this pruning order, or leave it out.', [
    ...[one, all].flatMap((order) => [order.reflexive, order.transitive, order.monotone, order.keepsLimits]),
    {
      name: 'pruning.one beats whatever the other value beats',
      arity: 3,
      applies: one.reflexive.applies,
      premise: (g, [a, b, c]) => g.pruning?.one?.(a, b) === true && g.better(b, c),
      conclusion: (g, [a, , c]) => g.better(a, c),
    },
    {
      name: 'pruning.all is beaten only by what beats the other value',
      arity: 3,
      applies: all.reflexive.applies,
      premise: (g, [a, b, c]) => g.pruning?.all?.(a, b) === true && g.better(c, a),
      conclusion: (g, [, b, c]) => g.better(c, b),
    },
  ]),
]

/** The laws that this algebra must keep. */
export const lawsOf = <A>(algebra: ValueAlgebra<A>): Law[] =>
  algebraLaws.filter((law) => law.applies(algebra))

/** `vacuous` means that the values fail the premise, and so did not test the law. */
export type Verdict = 'holds' | 'broken' | 'vacuous'

export function judgeLaw<A>(law: Law, algebra: ValueAlgebra<A>, values: readonly A[]): Verdict {
  if (law.premise && !law.premise(algebra, values)) return 'vacuous'
  return law.conclusion(algebra, values) ? 'holds' : 'broken'
}
