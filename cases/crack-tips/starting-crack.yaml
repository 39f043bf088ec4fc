# A plate with a hole and no crack, under tension. By the coupled criterion (Leguillon 2002), a crack starts between the
# load at which the hole's edge reaches the strength, a third of it, and the strength itself: the smaller the hole beside
# Irwin's length E J_c / strength², the later. `plate.initiation` is the given load over that load.
title: A crack that starts by itself at a hole
group: cracks
# E is 10,000 times the strength, as in concrete, so the last ligament turns little enough for the linear model.
parameters: { E: 1e4, R: 1, W: 30, irwin: 1, load: 0.6, size: 8 }

solids:
  - name: plate
    shape: { box: [[-W, -W], [W, W]] }
    holes: [{ circle: { center: [0, 0], radius: R } }]
    mesh: { size: size }
    plane: stress
    material: { model: linear, E: E, nu: 0.3 }
    supports:
      - { at: { box: [[-W, -W], [W, -W]] }, displacement: [null, 0] }
      - { at: { point: [0, -W] }, displacement: [0, null] }
    loads: [{ at: { box: [[-W, W], [W, W]] }, traction: [0, load] }]
    fracture: { toughness: irwin / E, strength: 1, increment: 7 }

expect:
  - &load
    name: load at the start, over the strength
    of: load / plate.initiation
    over: first
    value: 0.5851
    tolerance: 0.015
    source: Kirsch's stress, with K of one crack at a hole from Tada, Paris and Irwin (2000), which is good to 1%
  - <<: *load
    name: that load for a hole ten times as large beside Irwin's length
    set: { irwin: 0.1 }
    value: 0.3702
  - name: that load on a mesh twice as fine
    of: load / plate.initiation
    over: first
    set: { size: 4 }
    like: { set: {} }
    tolerance: 0.03
    source: The case's own mesh
  - tip: plate-crack1
    path: [[-1, 0], [-1.3, 0], [-5, 0]]
    within: 0.1
    source: Symmetry. Of two equal places, that at the least x is first
