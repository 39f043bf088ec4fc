# A small free disc, as dense as the fluid, turns in slow shear flow in a closed box.
title: A free disc in shear flow
group: coupled
parameters: { shear: 1, radius: 0.15 }
time: { end: 6, step: 0.1 }

fluid:
  density: 1
  viscosity: 10
  grid:
    box: [[-2, -2], [2, 2]]
    size: 0.4
    refine:
      - { box: [[-0.2, -0.2], [0.2, 0.2]], size: 0.03 }
  boundaries:
    xmin: &sheared { velocity: [shear * y, 0] }
    xmax: *sheared
    ymin: *sheared
    ymax: *sheared
  initial: *sheared

solids:
  - name: disc
    shape: { circle: { center: [0, 0], radius: radius } }
    mesh: { size: 0.05 }
    material: { model: neo-hookean, E: 1e5, nu: 0.3, density: 1 }

probes:
  - { name: rim, solid: disc, at: [radius, 0] }

expect:
  - name: its mean spin
    of: atan2(rim.dy, radius + rim.dx) / t
    value: -shear / 2
    tolerance: 0.02
    source: A torque-free cylinder in unbounded Stokes flow turns with the fluid
