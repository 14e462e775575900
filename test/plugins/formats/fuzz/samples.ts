export interface Sample {
  readonly text: string
  readonly companions?: Readonly<Record<string, string>>
}

const texts = (...all: string[]): Sample[] => all.map((text) => ({ text }))

const native = (algebra: object, entry: (n: number) => unknown, constraints: object[] = []) =>
  JSON.stringify({
    format: 'prefsolve/1',
    name: 'sample',
    algebra,
    variables: [
      { name: 'a', values: ['x', 'y'] },
      { name: 'b', values: [0, 1] },
    ],
    factors: [
      { scope: ['a'], table: [entry(1), null] },
      { scope: ['a', 'b'], default: entry(0), tuples: [{ when: ['x', 1], value: entry(0.5) }] },
    ],
    constraints,
  })

const objectives = [
  { name: 'joy', goal: 'max' },
  { name: 'price', goal: 'min', limit: 20 },
]
const pair = (n: number) => [n, 2]
const prefer = [{ better: [1, 1], worse: [0, 0] }]

const wcsp = (...functions: string[]) =>
  `sample 3 3 ${functions.length} 100\n3 3 3\n${functions.join('\n')}\n`

const cfn = (functions: string) => `# a comment
{ problem: { name: "sample", mustbe: "<100.00" },
  variables: { a: ["x", "y", "z"], b: 3, c: 3 },
  functions: { ${functions} } }`

/** Small sound files, by the name of their format, that between them use each part of its syntax. */
export const SAMPLES: Readonly<Record<string, readonly Sample[] | undefined>> = {
  json: texts(
    native({ type: 'weighted', goal: 'min', limit: 9 }, (n) => n, [
      { type: 'forbid', scope: ['a', 'b'], tuples: [['y', 1]] },
      { type: 'capacity', scope: ['b'], usage: [[0, 2]], atMost: 3 },
      { type: 'cardinality', scope: ['b'], counts: [{ value: 1, atMost: 1 }] },
      { type: 'all-different', scope: ['a', 'b'] },
    ]),
    native({ type: 'pareto', objectives }, pair),
    JSON.stringify({
      format: 'prefsolve/1',
      algebra: { type: 'weighted' },
      variables: ['a', 'b'].map((name) => ({ name, from: 0, to: 9 })),
      factors: [{ type: 'linear', scope: ['a', 'b'], coefficients: [1, 0.5] }],
      constraints: [
        { type: 'no-overlap', scope: ['a', 'b'], durations: [2, 3] },
        {
          type: 'if-then',
          scope: ['a', 'b'],
          if: { type: 'automaton', scope: ['a'], start: 0, transitions: [[0, 1, 2]], accepting: [2] },
          then: { type: 'linear', scope: ['b'], coefficients: [2], atMost: 7 },
        },
      ],
    }),
    JSON.stringify({
      format: 'prefsolve/1',
      algebra: { type: 'pareto', objectives },
      variables: [
        { name: 'a', from: 0, to: null },
        { name: 'b', from: 0, to: 2, step: 0.5 },
        { name: 'c', values: ['x', 'y'] },
      ],
      factors: [
        { type: 'expression', cost: { [objectives[0].name]: ['max', ['abs', 'b'], ['mod', 'a', 3]] } },
      ],
      constraints: [
        { type: 'holds', condition: ['le', 'a', ['element', ['position', 'c'], [4, ['if', 1, 5, 6]]]] },
        {
          type: 'no-overlap',
          tasks: [
            { start: 'a', duration: 2, present: ['is', 'c', 'x'] },
            { start: 'b', duration: 1 },
          ],
        },
        { type: 'cumulative', tasks: [{ start: 'a', duration: 2, demand: 'b' }], atMost: 7 },
        { type: 'circuit', scope: ['a'] },
      ],
    }),
    native({ type: 'trade-off', objectives, prefer, closure: 'linear' }, pair),
    native({ type: 'probabilistic' }, (n) => n),
  ),
  wcsp: texts(
    wcsp('0 4 0', '1 0 0 1\n1 3', '-2 0 1 1 2\n0 0 100\n1 1 0', '2 1 2 1 -1'),
    'intervals 2 9 3 50\n-9 -9\n2 0 1 -1 >= 2 5\n2 0 1 -1 disj 2 3 7\n2 0 1 -1 sdisj 2 3 8 8 4 5\n',
    wcsp('3 0 1 2 -1 salldiff var 5', '3 0 1 2 -1 sgcc var 4 2 0 1 2 1 0 1'),
    wcsp('2 0 1 -1 knapsackp 4 1 1 3 2 0 2 2 4', '3 0 1 2 -1 clique 1 1 0 1 1 2 0 2'),
    'items 3 2 1 50\n2 2 2\n3 0 1 2 -1 knapsack 5 2 3 4\n',
    wcsp('3 0 1 2 -1 wsum quad 2 != 3', '3 0 1 2 -1 wvarsum hard 100 <', '3 0 1 2 -1 wvaramong hard 4 2 0 1'),
    wcsp('2 0 1 -1 wsame lin 3', '2 1 2 -1 ssame 4 1 1 2 1', '2 0 2 -1 wsamegcc quad 1 1 0 1 1'),
    wcsp('2 0 1 -1 woverlap lin 3 >= 1', '3 0 1 2 -1 wdiverse 2 0 1 2', '2 1 2 -1 max 3 2 1 0 100 2 1 6'),
    wcsp('3 0 1 2 -1 wregular 2 1 0 1 1 1 0 2 0 1 1 4 1 2 1 0', '2 0 1 -1 sregular edit 2 2 1 0 1 1 1 0 1 1'),
  ),
  cfn: texts(
    cfn(`f: { scope: [a], costs: [0.5, inf, -1.25] },
      g: { scope: [a, b], defaultcost: 1, costs: ["x", 0, 2.5, 1, 1, 0], },
      h: { scope: [b], costs: k }, k: { scope: [c], costs: [1 2 3] }`),
    cfn(`f: { scope: [a, b, c], type: salldiff, params: { metric: var, cost: 2 } },
      g: { scope: [b, c], type: sgcc, params: { metric: var, cost: 1, bounds: [[0, 1, 2]] } },
      h: { scope: [b, c], type: ">=", params: [1, 3] }`),
    cfn(`f: { scope: [a, b, c], type: wsum, params: { metric: lin, cost: 0.5, comparator: "<=", to: 2 } },
      g: { [b c] wvarsum [hard inf !=] }, h: { [a b] wvaramong [hard 2 [0 1]] }, k: { [a c] woverlap [quad 1 > 0] }`),
    cfn(`f: { scope: [a, b], type: ssame, params: { cost: 1, vars1: [a], vars2: [1] } },
      g: { [b c] wsamegcc [lin 2 [[0 1 1]]] }, h: { [a b] wdiverse [1 [x 2]] }, k: { [a c] smaxdp [1 [[a 0 2.5]]] }`),
    cfn(`f: { [a b] wregular { nb_states: 2, starts: [[0 0.5]], ends: [[1 -1]], transitions: [[0 0 1 -2] [1 1 1 3]] } },
      g: { [b c] sregulardp [var 1.5 2 [0] [0 1] [[0 0 0] [0 1 1]]] }`),
    '{ {most >-5.0} {2 2} { {[0 1] 0 [1 1 2.5]} {[0] [1 -1]} } }',
  ),
  uai: [
    {
      text: 'BAYES\n2\n2 3\n2\n1 0\n2 0 1\n2\n0.4 0.6\n6\n0 1e-400 1\n0.25 .25 5E-1\n',
      companions: { '.evid': '1\n2 0 1 1 2\n' },
    },
  ],
  lg: [{ text: 'MARKOV\n2\n2 2\n2\n0\n2 1 0\n1\n3\n4\n-1.5 -inf 2e1 0\n', companions: { '.evid': '1 0 1' } }],
  cnf: texts('c sample\np cnf 6 4\n1 -2 0\n1 -1 0\n1 2 3\n4 5 -6 0\n0\n%\n0\n'),
  wcnf: texts(
    'p wcnf 3 3 10\n10 1 -2 0\n3 2 2 3 0\n4 0\n',
    'p wcnf 2 2\n5 1 0\n3 -1 2 0\n',
    'c sample\nh 1 2 0\n4 -1 0\n',
  ),
  mcnf: texts('c sample\nh 1 2 0\no1 4 -1 0\no2 3 -2 1 0\no3 0 0\n'),
  opb: texts(
    '* #variable= 3 #constraint= 2\nmin: +1 x1 -2 ~x2 x3 ;\nmax: 3 x2;\n+1 x1 +2 ~x2 >= 1;\n1 x1 x2 -1 x3 = 0 ;\n',
    '* Obj. scale : -0.5\n* Obj. offset : 4\nmin: 2*a + x0 -1.5 ~b +3;\n* the following constraint is multiplied by 10000000000 to\n3333333333 a +1 b > 0; * why\n',
  ),
  wbo: texts('soft: 9 ;\n[2] +1 x1 +1 ~x2 >= 1 ;\n[3] 2 x1 x2 +1 x3 = 2 ;\n-1 x1 -1 x3 <= -1 ;\n'),
  mps: texts(
    "NAME t\nOBJSENSE\n MAX\nROWS\n N z\n L r\n E s\nCOLUMNS\n M 'MARKER' 'INTORG'\n x z 1.5 r 2\n y r 1 s -1\n M 'MARKER' 'INTEND'\n b z 1\nRHS\n R r 9 z 2\nRANGES\n R s -4\nBOUNDS\n PL B x\n LO B y 2\n SC B y 5\n BV B b\nINDICATORS\n IF s b 1\nENDATA\n",
    'NAME\nROWS\n N  my cost\nCOLUMNS\n    a b       my cost   3\nBOUNDS\n UI           a b       4\nENDATA\n',
  ),
  mop: texts(
    'ROWS\n N a 2 1 0 0\n N b 1 -1 0 0\n N c 1 2 0 0\nCOLUMNS\n x a 1 b 2\n x c 3\nBOUNDS\n UI B x 4\nENDATA\n',
  ),
  lp: texts(
    'A title\nMax 0.3333333333 x 2/3 y /* why */\n\\* constant term = 2 *\\\nst c: 0.1428571429 x + y < = 6.666666667 Int x y\nEnd\nnotes\n',
    '\\ sample\nMaximize\n z: 3 x - 0.5 y + 2\nSubject To\n c: 1 <= x + 2 y <= 9\n b = 1 -> x - ~r_1 = 2\nBounds\n y free\n -2 <= x <= 7\n ~r_1 <= 3\nGeneral\n x y\nBinary\n b\nEnd\n',
    'Minimize multi-objectives\n a: Priority=2 Weight=1\n x\n b: Priority=1 Weight=-2\n x + y\nst\n x + y >= 1\nBin\n x y\nEnd\n',
  ),
  fzn: texts(
    'array [1..2] of int: a = [2,-1];\nvar 0..3: x :: output_var;\nvar {1,4}: y;\nvar bool: b :: is_defined_var;\narray [1..2] of var int: z :: output_array([0..1]) = [y,2];\n' +
      'constraint int_lin_le_reif(a,[x,y],1,b) :: defines_var(b);\nconstraint bool_clause([b],[]); % why\nconstraint array_int_element(x,a,2);\nsolve :: int_search([x],first_fail,indomain_min,complete) maximize y;\n',
    'predicate flat_circuit(array [int] of var int: x,int: f);\nvar 1..3: p;\nvar 1..3: q :: output_var = p;\nvar 1..3: r;\nconstraint flat_circuit([p,r,1],1);\nconstraint flat_table([p,r],[2,3,3,1]);\n' +
      'constraint fzn_cumulative([p,r],[1,2],[1,1],1);\nconstraint flat_regular([p],1,2,[1,1],1,1..1);\nconstraint int_pow(p,2,4);\nsolve :: prefer_pareto([p,r]) satisfy;\n',
  ),
  spot: texts('2\n0 5 1 13 451\n1 2 2 1 0 2 902\n2\n2 0 1 13 1 13 2\n200\n'),
}
