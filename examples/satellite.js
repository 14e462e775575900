// @ts-check
// One pass of an Earth observation satellite: which photographs to take, and with which of three cameras.
// Run it with `node examples/satellite.js`.
import { capacity, createModel, factorsFor, hardRule, solve, variable, weighted } from 'prefsolve'

// Invented requests. `at` is in seconds into the pass, and `roll` in degrees to the side of the track.
const requests = [
  { place: 'Tromso', at: 5, roll: -8, worth: 1, gigabits: 9, stereo: false },
  { place: 'Kiruna', at: 8, roll: -23, worth: 1, gigabits: 9, stereo: false },
  { place: 'Oulu', at: 16, roll: 24, worth: 1, gigabits: 6, stereo: false },
  { place: 'Umea', at: 24, roll: -10, worth: 2, gigabits: 4, stereo: false },
  { place: 'Trondheim', at: 27, roll: 26, worth: 3, gigabits: 7, stereo: true },
  { place: 'Helsinki', at: 35, roll: -9, worth: 3, gigabits: 4, stereo: false },
  { place: 'Oslo', at: 43, roll: 15, worth: 5, gigabits: 11, stereo: true },
  { place: 'Stockholm', at: 48, roll: 3, worth: 3, gigabits: 4, stereo: false },
  { place: 'Tallinn', at: 62, roll: 26, worth: 3, gigabits: 3, stereo: false },
  { place: 'Riga', at: 76, roll: 18, worth: 3, gigabits: 11, stereo: true },
  { place: 'Aarhus', at: 87, roll: 11, worth: 3, gigabits: 9, stereo: false },
  { place: 'Malmo', at: 92, roll: -8, worth: 3, gigabits: 3, stereo: true },
  { place: 'Gdansk', at: 103, roll: 13, worth: 3, gigabits: 11, stereo: false },
  { place: 'Hamburg', at: 114, roll: 17, worth: 3, gigabits: 5, stereo: false },
  { place: 'Berlin', at: 119, roll: -23, worth: 5, gigabits: 6, stereo: false },
  { place: 'Poznan', at: 130, roll: -10, worth: 2, gigabits: 8, stereo: false },
  { place: 'Leipzig', at: 144, roll: -7, worth: 8, gigabits: 6, stereo: false },
  { place: 'Prague', at: 147, roll: 26, worth: 1, gigabits: 6, stereo: false },
  { place: 'Nuremberg', at: 161, roll: 12, worth: 2, gigabits: 4, stereo: false },
  { place: 'Vienna', at: 166, roll: -9, worth: 5, gigabits: 3, stereo: true },
  { place: 'Munich', at: 169, roll: -9, worth: 3, gigabits: 3, stereo: false },
  { place: 'Graz', at: 177, roll: -18, worth: 5, gigabits: 12, stereo: false },
  { place: 'Zurich', at: 180, roll: -9, worth: 8, gigabits: 6, stereo: false },
  { place: 'Ljubljana', at: 188, roll: -19, worth: 3, gigabits: 9, stereo: false },
  { place: 'Venice', at: 193, roll: -6, worth: 8, gigabits: 3, stereo: false },
  { place: 'Milan', at: 204, roll: -17, worth: 3, gigabits: 8, stereo: false },
  { place: 'Bologna', at: 218, roll: -21, worth: 5, gigabits: 6, stereo: false },
  { place: 'Genoa', at: 223, roll: -20, worth: 1, gigabits: 3, stereo: true },
  { place: 'Florence', at: 228, roll: 11, worth: 2, gigabits: 12, stereo: true },
  { place: 'Rome', at: 239, roll: 10, worth: 2, gigabits: 8, stereo: false },
  { place: 'Naples', at: 242, roll: 26, worth: 8, gigabits: 7, stereo: false },
  { place: 'Cagliari', at: 253, roll: 14, worth: 2, gigabits: 10, stereo: true },
  { place: 'Palermo', at: 264, roll: -1, worth: 5, gigabits: 3, stereo: true },
  { place: 'Catania', at: 275, roll: -12, worth: 5, gigabits: 6, stereo: false },
  { place: 'Tunis', at: 278, roll: -25, worth: 3, gigabits: 7, stereo: true },
  { place: 'Valletta', at: 283, roll: 22, worth: 2, gigabits: 9, stereo: false },
  { place: 'Sfax', at: 288, roll: -7, worth: 1, gigabits: 8, stereo: false },
  { place: 'Djerba', at: 302, roll: -2, worth: 1, gigabits: 10, stereo: false },
  { place: 'Tripoli', at: 313, roll: -14, worth: 8, gigabits: 5, stereo: false },
  { place: 'Ghadames', at: 324, roll: 24, worth: 3, gigabits: 9, stereo: false },
]
const MEMORY_GIGABITS = 140
const EXPOSURE_SECONDS = 9
const SECONDS_PER_DEGREE = 1.5

// A stereo pair needs the front and rear cameras together, and twice the memory.
const photos = requests.map((request) => ({
  ...variable(request.place, request.stereo ? ['skip', 'front+rear'] : ['skip', 'front', 'middle', 'rear']),
  ...request,
  memory: request.gigabits * (request.stereo ? 2 : 1),
}))

const algebra = weighted({ name: 'worth', goal: 'max' })
const { factor } = factorsFor(algebra)

// Two photographs cannot share a camera if its mirror has no time to turn between them.
const turns = photos.flatMap((first, index) =>
  photos
    .slice(index + 1)
    .filter(
      ({ at, roll }) => at - first.at < EXPOSURE_SECONDS + SECONDS_PER_DEGREE * Math.abs(roll - first.roll),
    )
    .map((second) =>
      hardRule({
        name: `no time to turn from ${first.name} to ${second.name}`,
        scope: [first, second],
        holds: (a, b) => a === 'skip' || !a.split('+').some((camera) => b.includes(camera)),
      }),
    ),
)
const memory = capacity({
  name: 'memory',
  scope: photos,
  usage: (photo, camera) => (camera === 'skip' ? 0 : photo.memory),
  atMost: MEMORY_GIGABITS,
})

const model = createModel({
  algebra,
  variables: photos,
  factors: photos.map((photo) =>
    factor({ scope: [photo], value: (camera) => (camera === 'skip' ? 0 : photo.worth) }),
  ),
  constraints: [...turns, memory],
})
const { status, solutions } = solve(model, { timeLimit: 60 })
const { value, assignment } = solutions[0]

const taken = photos.filter(({ name }) => assignment[name] !== 'skip')
const used = taken.reduce((total, photo) => total + photo.memory, 0)
console.log(`${status}: worth ${value}, ${taken.length} of ${photos.length} photographs, ${used} Gbit`)
for (const { name, at, roll } of taken) {
  console.log(
    `${String(at).padStart(3)} s  ${String(roll).padStart(3)}°  ${name.padEnd(10)} ${assignment[name]}`,
  )
}
