# A viscoelastic strip is stretched at once and then held, while a crack runs through it. The grips do no more work, so
# the stored energy must go into the bulk's dissipation and into the crack, whose toughness rises with its speed.
title: Crack growing through a viscoelastic strip
group: soft
parameters:
  stretch: 1.02
  tau: 2
  J0: 2e-4
  v0: 0.08
  # The energy in a unit length of the uncracked elastic strip, in pure shear.
  steadyJ: (stretch - 1 / stretch)^2 / 2
time: { end: 1, step: 0.05 }

solids:
  - name: strip
    shape: { box: [[0, 0], [4, 1]] }
    plane: stress
    material:
      model: neo-hookean
      E: 3
      nu: 0.5
      density: 1e-6
      branches: [{ shear: 2, relaxationTime: tau }]
    supports:
      - { at: { box: [[0, 0], [4, 0]] }, displacement: [0, 0] }
      - { at: { box: [[0, 1], [4, 1]] }, displacement: [0, stretch - 1] }
    cracks:
      - { name: crack, path: [[0, 0.5], [1.5, 0.5]] }
    fracture: { toughness: J0 * (1 + tipSpeed / v0), increment: 0.05 }

expect:
  - &balance
    name: energy gained, over that lost
    of: energy.dissipated + energy.cracks
    over: amplitude
    during: &growing [0.2, 1]
    like: { of: energy.stored + energy.kinetic }
    tolerance: 0.03
    source: The balance of energy
  - { <<: *balance, name: the same in an elastic strip, set: &elastic { solids.0.material.branches: null } }
  - name: the elastic strip's speed
    set: *elastic
    of: crack.speed
    over: every-step
    during: *growing
    value: v0 * (steadyJ / J0 - 1)
    tolerance: 0.02
    source: &rivlin Rivlin and Thomas' J of a long strip, which the toughness equals at this speed
  - name: the energy that its crack takes
    set: *elastic
    of: 2 * energy.cracks
    over: amplitude
    during: *growing
    value: steadyJ * v0 * (steadyJ / J0 - 1) * 0.8
    tolerance: 0.03
    source: *rivlin
