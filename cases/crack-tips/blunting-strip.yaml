# An edge crack that blunts as a rubber strip is stretched (Sudhakar 2015, sections 2.6.1 and 2.6.2), in N and mm. The
# sizes and the material are the thesis'. Its figure of the layout is lost, so our crack position and grips stand in.
title: Blunting crack in a neo-Hookean strip
group: cracks
parameters: { stretch: 5 / 3 }

solids:
  - name: strip
    shape: { box: [[0, 0], [2, 6]] }
    material: { model: neo-hookean, E: 0.4225, nu: 0.3 }
    supports:
      - { at: { box: [[0, 0], [2, 0]] }, displacement: [0, 0] }
      - { name: grip, at: { box: [[0, 6], [2, 6]] }, displacement: [0, 6 * (stretch - 1)] }
    cracks:
      - { name: crack, path: [[0, 3], [1, 3]] }

probes:
  - { name: upper, solid: strip, at: [0, 3.0001] }
  - { name: lower, solid: strip, at: [0, 2.9999] }

expect:
  - &J
    of: crack.J
    value: 0.354
    tolerance: 0.03
    source: An independent finite-strain solver, on two meshes that agree within 0.8%; bench/references/blunting-strip.edp repeats it
  - &opening { <<: *J, name: mouth opening, of: upper.dy - lower.dy, value: 2.34 }
  - &force { <<: *J, of: grip.ry, value: 0.356 }
  - { <<: *J, set: { stretch: 1.1 }, value: 0.0134 }
  - { <<: *opening, set: { stretch: 1.1 }, value: 0.509 }
  - { <<: *force, set: { stretch: 1.1 }, value: 0.065 }
  - { <<: *J, set: { stretch: 1.25 }, value: 0.0688 }
  - { <<: *opening, set: { stretch: 1.25 }, value: 1.09 }
  - { <<: *force, set: { stretch: 1.25 }, value: 0.155 }
  - { <<: *J, set: { stretch: 1.5 }, value: 0.221 }
  - { <<: *opening, set: { stretch: 1.5 }, value: 1.87 }
  - { <<: *force, set: { stretch: 1.5 }, value: 0.283 }
