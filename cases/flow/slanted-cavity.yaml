# The lid-driven cavity of Ghia, Ghia and Shin (1982), as a unit square that is cut out of the grid at an angle.
# The probes u1 to u7 and v1 to v7 lie on the square's two centre lines. The solve starts from rest.
title: A driven cavity, cut out at an angle
group: flow
parameters:
  Re: 100
  cells: 36
  angle: 25
  c: cos(angle * pi / 180)
  s: sin(angle * pi / 180)
  reach: 0.51 * (abs(c) + abs(s))

fluid:
  density: 1
  viscosity: 1 / Re
  order: 2
  grid: { box: [[-reach, -reach], [reach, reach]], cells: [cells, cells] }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall }

obstacles:
  - name: walls
    shape: { box: [[-2, -2], [2, 2]] }
    holes: [{ box: [[-0.5, -0.5], [0.5, 1]] }]
    center: [0, 0]
    rotation: { degrees: angle }
  - name: lid
    shape: { box: [[-1, 0.5], [1, 1.5]] }
    center: [0, 0]
    rotation: { degrees: angle }
    velocity: [c, s]

probes:
  - { name: u1, at: [-s * (0.0625 - 0.5), c * (0.0625 - 0.5)] }
  - { name: u2, at: [-s * (0.1719 - 0.5), c * (0.1719 - 0.5)] }
  - { name: u3, at: [-s * (0.2813 - 0.5), c * (0.2813 - 0.5)] }
  - { name: u4, at: [-s * (0.4531 - 0.5), c * (0.4531 - 0.5)] }
  - { name: u5, at: [-s * (0.6172 - 0.5), c * (0.6172 - 0.5)] }
  - { name: u6, at: [-s * (0.7344 - 0.5), c * (0.7344 - 0.5)] }
  - { name: u7, at: [-s * (0.9531 - 0.5), c * (0.9531 - 0.5)] }
  - { name: v1, at: [c * (0.0625 - 0.5), s * (0.0625 - 0.5)] }
  - { name: v2, at: [c * (0.1563 - 0.5), s * (0.1563 - 0.5)] }
  - { name: v3, at: [c * (0.2344 - 0.5), s * (0.2344 - 0.5)] }
  - { name: v4, at: [c * (0.5 - 0.5), s * (0.5 - 0.5)] }
  - { name: v5, at: [c * (0.8047 - 0.5), s * (0.8047 - 0.5)] }
  - { name: v6, at: [c * (0.9063 - 0.5), s * (0.9063 - 0.5)] }
  - { name: v7, at: [c * (0.9531 - 0.5), s * (0.9531 - 0.5)] }

expect:
  - { <<: &slow { within: 0.015, source: Ghia et al. (1982) }, of: c * u1.ux + s * u1.uy, value: -0.04192 }
  - { <<: *slow, of: c * u2.ux + s * u2.uy, value: -0.1015 }
  - { <<: *slow, of: c * u3.ux + s * u3.uy, value: -0.15662 }
  - { <<: *slow, of: c * u4.ux + s * u4.uy, value: -0.2109 }
  - { <<: *slow, of: c * u5.ux + s * u5.uy, value: -0.13641 }
  - { <<: *slow, of: c * u6.ux + s * u6.uy, value: 0.00332 }
  - { <<: *slow, of: c * u7.ux + s * u7.uy, value: 0.68717 }
  - { <<: *slow, of: c * v1.uy - s * v1.ux, value: 0.09233 }
  - { <<: *slow, of: c * v2.uy - s * v2.ux, value: 0.16077 }
  - { <<: *slow, of: c * v3.uy - s * v3.ux, value: 0.17527 }
  - { <<: *slow, of: c * v4.uy - s * v4.ux, value: 0.05454 }
  - { <<: *slow, of: c * v5.uy - s * v5.ux, value: -0.24533 }
  - { <<: *slow, of: c * v6.uy - s * v6.ux, value: -0.16914 }
  - { <<: *slow, of: c * v7.uy - s * v7.ux, value: -0.08864 }
  - { <<: &fast { <<: *slow, set: { Re: 1000, cells: 56 } }, of: c * u1.ux + s * u1.uy, value: -0.20196 }
  - { <<: *fast, of: c * u2.ux + s * u2.uy, value: -0.38289 }
  - { <<: *fast, of: c * u3.ux + s * u3.uy, value: -0.27805 }
  - { <<: *fast, of: c * u4.ux + s * u4.uy, value: -0.10648 }
  - { <<: *fast, of: c * u5.ux + s * u5.uy, value: 0.05702 }
  - { <<: *fast, of: c * u6.ux + s * u6.uy, value: 0.18719 }
  - { <<: *fast, of: c * u7.ux + s * u7.uy, value: 0.46604 }
  - { <<: *fast, of: c * v1.uy - s * v1.ux, value: 0.27485 }
  - { <<: *fast, of: c * v2.uy - s * v2.ux, value: 0.37095 }
  - { <<: *fast, of: c * v3.uy - s * v3.ux, value: 0.32235 }
  - { <<: *fast, of: c * v4.uy - s * v4.ux, value: 0.02526 }
  - { <<: *fast, of: c * v5.uy - s * v5.ux, value: -0.31966 }
  - { <<: *fast, of: c * v6.uy - s * v6.ux, value: -0.5155 }
  # At this station Ghia's value is 0.018 from the spectral solution, so no converged answer lies within 0.015 of it.
  - { <<: *fast, of: c * v7.uy - s * v7.ux, value: -0.33714, gated: false }
  - { <<: *fast, of: c * v7.uy - s * v7.ux, value: -0.3553213, source: Botella and Peyret (1998) }
