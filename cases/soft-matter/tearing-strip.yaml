# A viscoelastic strip is stretched at once and then held, while a crack runs through it. The grips do no more work, so
# the stored energy must go into the bulk's dissipation and into the crack.
title: Crack growing through a viscoelastic strip
group: soft
parameters: { stretch: 1.02, tau: 2 }
time: { end: 1.5, step: 0.05 }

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
    fracture: { toughness: 1e-6, increment: 0.05, maxSpeed: 0.5 }

expect:
  - name: energy gained, over that lost
    of: energy.dissipated + energy.cracks
    over: amplitude
    during: [0.2, 1.5]
    like: { of: energy.stored + energy.kinetic }
    tolerance: 0.03
    source: The balance of energy
