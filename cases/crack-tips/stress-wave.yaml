# Steps of tensile stress arrive from both sides at a long crack in a steel plate, and the crack runs at a constant toughness. Inertia
# alone sets its speed. The run ends before any reflection reaches the tip.
title: A crack that a stress wave drives
group: cracks
parameters:
  E: 210e9
  nu: 0.3
  density: 8000
  stress: 500e6
  # The speeds of dilatational and of Rayleigh waves, and the time at which the steps arrive.
  cd: sqrt(E * (1 - nu) / ((1 + nu) * (1 - 2 * nu) * density))
  cR: 2947
  arrival: 2 / cd
  # J of the crack at rest rises in proportion to the time since then. It reaches the toughness after this delay.
  delay: arrival / 2
  rise: 4 * stress^2 * cd * (1 - 2 * nu) / (pi * (1 - nu)^2) * (1 - nu^2) / E
time: { end: arrival + 2.278 * delay, step: delay / 16 }

solids:
  - name: plate
    shape: { box: [[1, -2], [9, 2]] }
    mesh: { size: 0.3 }
    material: { model: linear, E: E, nu: nu, density: density }
    supports:
      - { at: { box: [[1, -2], [1, 2]] }, displacement: [0, null] }
      - { at: { box: [[9, -2], [9, 2]] }, displacement: [0, null] }
    loads:
      - { at: { box: [[1, 2], [9, 2]] }, traction: [0, stress / 2] }
      - { at: { box: [[1, -2], [9, -2]] }, traction: [0, -stress / 2] }
    cracks:
      - { name: crack, path: [[1, 0], [5, 0]] }
    fracture: { toughness: rise * delay, increment: 0.05 }

expect:
  - name: J at rest
    of: crack.J
    during: [0, arrival + 0.9 * delay]
    value: rise * (t - arrival)
    tolerance: 0.04
    source: Freund (1990), Dynamic Fracture Mechanics, a crack under a stress wave
  # The speed v solves g(v) = delay / (t - arrival). Freund's g is 0.791, 0.610 and 0.439 at 0.2, 0.4 and 0.6 of cR.
  - name: the mean speed, over that of Rayleigh waves
    of: (crack.length - 4) / (1.278 * delay * cR)
    value: 0.366
    within: 0.03
    source: Freund's equation of motion, integrated up to 0.6 of the Rayleigh speed
