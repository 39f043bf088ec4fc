# A disc of radius a oscillates by a little inside a circular wall of radius b. The case holds the upper half.
# Without viscosity the added mass is `inviscid`. Stokes layers of thickness delta = √(2ν / ω) add ρ delta / 2 times the
# integral of the squared slip of that potential flow along both walls, `layers`; the next term is in delta³.
title: Added mass of a disc inside a circular wall
group: flow
parameters:
  delta: 0.04
  a: 0.5
  b: 1
  omega: 2 * pi
  amplitude: 0.02
  inviscid: pi * a^2 * (b^2 + a^2) / (b^2 - a^2)
  layers: 2 * pi * delta * a * b * (a^3 + b^3) / (b^2 - a^2)^2
time: { end: 1.5, step: 0.0125 }

fluid:
  density: 1
  viscosity: omega * delta^2 / 2
  order: 2
  grid: { box: [[-1.01 * b, 0], [1.01 * b, 1.01 * b]], size: 0.4 * sqrt(delta) }
  boundaries: { xmin: wall, xmax: wall, ymin: slip, ymax: wall }

obstacles:
  - name: disc
    shape: { circle: { center: [0, 0], radius: a } }
    displacement: [amplitude * (1 - cos(omega * t)), 0]
    patch: { thickness: 0.15, layers: 5, growth: 1.6, size: 0.07 }
  - name: wall
    shape: { box: [[-2 * b, -2 * b], [2 * b, 2 * b]] }
    holes: [{ circle: { center: [0, 0], radius: b } }]

expect:
  - &mass
    name: added mass / inviscid
    of: -4 * disc.fx * cos(omega * t) / (amplitude * omega^2 * inviscid)
    over: mean
    during: [0.5, 1.5]
    value: 1 + layers / inviscid
    tolerance: 0.01
    source: Potential flow with Stokes layers; the limit of Chen, Wambsganss and Jendrzejczyk (1976)
  - { <<: *mass, set: { delta: 0.02 }, long: true }
  - { <<: *mass, set: { delta: 0.01 }, long: true }
