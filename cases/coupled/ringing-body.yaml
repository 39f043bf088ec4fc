# An elastic body, as dense as the fluid round it, is squeezed and let go in a closed box.
title: An elastic body let go in a closed box
group: coupled
time: { end: 2, step: 0.02 }

fluid:
  density: 1
  viscosity: 0.002
  grid: { box: [[0, 0], [1, 1]], size: 0.04 }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall }

solids:
  - name: body
    shape: { box: [[0.27, 0.35], [0.71, 0.61]] }
    mesh: { size: 0.05 }
    material: { model: neo-hookean, E: 10, nu: 0.3, density: 1 }
    loads:
      - { at: { box: [[0.27, 0.35], [0.27, 0.61]] }, pressure: &squeeze "(t < 0.41) * ramp(t, 0.4)" }
      - { at: { box: [[0.71, 0.35], [0.71, 0.61]] }, pressure: *squeeze }

expect:
  - name: the total energy never rises
    of: energy.kinetic + energy.stored
    over: rise
    during: [0.42, 2]
    value: 0
    within: 0.001
    source: Nothing does work on a closed box
