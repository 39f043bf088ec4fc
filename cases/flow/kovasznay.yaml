# Kovasznay's exact solution of the Navier–Stokes equations, imposed on the box and on a concave polygon inside it.
# Run it with --set cells=32, 64, 128 to see error.velocity fall by a factor of four each time.
title: An exact flow round a polygon
group: flow
parameters: { cells: 64, Re: 20, decay: "Re / 2 - hypot(Re / 2, 2 * pi)" }

fluid:
  density: 1
  viscosity: 1 / Re
  grid: { box: [[0, 0], [1, 1]], cells: [cells, cells] }
  exact:
    velocity: &velocity ["1 - exp(decay * x) * cos(2 * pi * y)", "decay / (2 * pi) * exp(decay * x) * sin(2 * pi * y)"]
    pressure: -exp(2 * decay * x) / 2
  boundaries:
    xmin: { velocity: *velocity }
    xmax: { velocity: *velocity }
    ymin: { velocity: *velocity }
    ymax: { velocity: *velocity }

obstacles:
  - name: body
    shape: { polygon: [[0.31, 0.27], [0.72, 0.33], [0.53, 0.49], [0.66, 0.71], [0.28, 0.62]] }
    velocity: *velocity

# Bilinear interpolation of the exact velocity is itself in error by about h² |∂²u/∂y²| / √120 = 1.32 h².
expect:
  - {
      set: { cells: 32 },
      of: error.velocity * cells^2,
      value: 0,
      within: 1.3,
      source: &reference The interpolation error,
    }
  - { set: { cells: 64 }, of: error.velocity * cells^2, value: 0, within: 1.3, source: *reference }
  - { set: { cells: 128 }, of: error.velocity * cells^2, value: 0, within: 1.3, source: *reference }
