import { expect, it } from 'vitest'
import { spotFormat } from '../../../plugins/formats/spot.js'
import { load, refusal } from './reading.js'

const PHOTOGRAPHS = '2\n0 5 1 13 902.3 777 1\n1 2 2 3 450.9 1 0\n'

it('reads photographs and conflicts', () => {
  expect(load(spotFormat, `${PHOTOGRAPHS}1\n2 1 0 3 13 1 13 \n`).model).toMatchObject({
    variables: [
      { name: 'x0', values: [0, 13] },
      { name: 'x1', values: [0, 3, 1] },
    ],
    factors: [
      { scope: ['x0'], table: [5, 0] },
      { scope: ['x1'], table: [2, 0, 0] },
    ],
    constraints: [
      {
        type: 'forbid',
        scope: ['x1', 'x0'],
        tuples: [
          [3, 13],
          [1, 13],
        ],
      },
    ],
  })
})

it('reads a lone last number as the memory capacity', () => {
  expect(load(spotFormat, `${PHOTOGRAPHS}1\r\n90000\r\n\r\n`).model.constraints).toMatchObject([
    {
      type: 'capacity',
      scope: ['x0', 'x1'],
      usage: [
        [0, 2],
        [0, 1, 0],
      ],
      atMost: 200,
    },
  ])
})

it.each([
  ['900000000\n0 1 0', 'line 1: the number of photographs is 900000000, but the rest'],
  ['1\n4 1 1 2 0\n0', 'line 2: expected photograph 0, got "4"'],
  ['1\n0 1 2 2 0\n0', 'line 2: expected a camera, but the line ends'],
  ['1\n0 1 2 2 0 2 0\n0', 'line 2: camera 2 is listed twice'],
  [`${PHOTOGRAPHS}1\n2 0 2 13 1`, 'line 5: expected a photograph (0 to 1), got "2"'],
  [`${PHOTOGRAPHS}1\n2 0 1 13 2`, 'line 5: expected a camera of x1 (3, 1), got "2"'],
  [`${PHOTOGRAPHS}2\n2 0 1 13 1 13\n90000`, 'line 5: expected a camera, but the line ends'],
  [`${PHOTOGRAPHS}2\n2 0 1 13 1`, 'line 5: expected a constraint, but the file ends'],
  [`${PHOTOGRAPHS}0\n2 0 1 13 1`, 'line 5: expected the end of the file'],
])('refuses %j', (text, message) => {
  expect(refusal(spotFormat, text).message).toContain(message)
})
