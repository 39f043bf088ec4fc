# Flows past obstacles.
steady Q1 flow past a polygon: &steady
  fluid: &fluid
    density: 1.3
    viscosity: 0.05
    grid: { box: [[0, 0], [2, 1]], size: 0.2, refine: [{ box: [[0.5, 0.35], [1.03, 0.68]], size: [0.13, 0.1] }] }
    boundaries: { xmin: { velocity: ["y * (2 - y)", 0.1 * y] }, xmax: outflow, ymin: wall, ymax: slip }
  obstacles: [&wedge { name: body, shape: { polygon: [[0.53, 0.31], [0.93, 0.42], [0.71, 0.47], [0.62, 0.68]] } }]
  probes: &wake [{ name: wake, at: [1.33, 0.44] }]

steady Q2 flow past a spinning disc:
  <<: *steady
  fluid: { <<: *fluid, order: 2, grid: &plain { box: [[0, 0], [2, 1]], cells: [9, 5] } }
  obstacles:
    [{ name: disc, shape: &disc { circle: { center: [0.73, 0.47], radius: 0.21 } }, velocity: [0.47 - y, x - 0.73] }]

a body-fitted patch:
  <<: *steady
  obstacles: [{ name: disc, shape: *disc, patch: { thickness: 0.13, layers: 2, size: 0.12 } }]

sides with a pressure, a resistance and a traction:
  time: { end: 0.6, step: 0.1 }
  fluid:
    <<: *fluid
    theta: 0.6
    grid: *plain
    bodyForce: [0.3 * y, -t]
    initial: { velocity: [y - 0.4, 0] }
    boundaries:
      { xmin: { pressure: 2 + y + t }, xmax: { resistance: 3 }, ymin: wall, ymax: { traction: [0.1, -x / 2] } }
  probes: *wake

an obstacle that moves and turns:
  <<: *steady
  time: { end: 0.3, step: 0.1 }
  fluid: { <<: *fluid, quadrature: moment-fitting }
  obstacles: [{ <<: *wedge, displacement: [t^2, 0.2 * t], rotation: { degrees: 70 * t } }]

sealed flow inside and outside a hollow obstacle:
  time: { end: 0.3, step: 0.1 }
  fluid:
    <<: *fluid
    quadrature: tessellation
    bodyForce: [y, -2]
    boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: { velocity: [x * (2 - x), 0] } }
  obstacles: [{ name: ring, shape: { box: [[0.43, 0.17], [1.07, 0.77]] }, holes: [*disc] }]
  probes: [{ name: inside, at: [0.7, 0.52] }, { name: outside, at: [1.33, 0.44] }]

a disc that speeds up and spins in a long channel:
  time: { end: 0.4, step: 0.1 }
  fluid:
    <<: *fluid
    order: 2
    viscosity: 0.2
    grid: { box: [[-1, 0], [2.5, 1]], cells: [14, 5] }
    boundaries: { xmin: { velocity: [t^2, 0] }, xmax: outflow, ymin: slip, ymax: slip }
  obstacles: [{ name: disc, shape: *disc, displacement: [t^3, 0.3 * t^3], rotation: { degrees: 300 * t^2 } }]
  # Half the cells' size and step change the results by 20%.
  limits: { frame: 0.1 }

3D flow past a tumbling block:
  time: { end: 0.2, step: 0.1 }
  fluid: &duct
    <<: *fluid
    grid: { box: [[0, 0, 0], [1.5, 1, 0.9]], cells: [5, 4, 3] }
    boundaries:
      { xmin: { velocity: [y * z, 0, 0.1 * y] }, xmax: outflow, ymin: wall, ymax: slip, zmin: wall, zmax: slip }
  obstacles:
    - {
        name: block,
        shape: { box: [[0.41, 0.3, 0.25], [0.83, 0.66, 0.52]] },
        rotation: { degrees: 70 * t, axis: [1, 2, 3] },
      }
  probes: [{ name: wake, at: [1.23, 0.44, 0.5] }]
  # A facet is tiled from its first corner, and the rules on the tiles are not exact for the penalty's |u|.
  limits: &tiles { ties: 1e-4 }

3D flow past a prism, solved iteratively:
  solver: { method: iterative }
  fluid: { <<: *duct, viscosity: 0.5 }
  obstacles: [{ <<: *wedge, extrude: [0.22, 0.67] }]
  limits: *tiles

two discs that slide and sink in thin gaps: &gaps
  time: { end: 0.2, step: 0.1 }
  fluid: &film
    <<: *fluid
    viscosity: 0.5
    grid: { box: [[0, 0], [1, 1]], cells: [17, 15] }
    boundaries: { xmin: { pressure: 40 }, xmax: outflow, ymin: { velocity: [0.3, 0] }, ymax: slip }
  obstacles:
    - { name: low, shape: { circle: { center: [0.43, 0.27], radius: 0.235 } } }
    - { name: high, shape: { circle: { center: [0.55, 0.755], radius: 0.225 } }, displacement: [0.2 * t, -0.03 * t] }

the same gaps with Q2:
  <<: *gaps
  fluid: { <<: *film, order: 2 }

a wedge that closes on a ramp:
  <<: *gaps
  obstacles:
    - { name: ramp, shape: { polygon: [[0.2, 0.013], [0.8, 0.02], [0.8, 0.37], [0.2, 0.28]] } }
    - name: wedge
      shape: { polygon: [[0.51, 0.341], [0.74, 0.43], [0.7, 0.98], [0.33, 0.97], [0.36, 0.55]] }
      displacement: [0.05 * t, -0.04 * t]
