# A disc is towed along a channel at Re = 20. Seen from the disc, the flow is steady and the channel's walls move.
# `towed` chooses the frame. Between t = 4 and 6 the disc crosses 40 cells.
title: A towed disc, in two frames
group: flow
parameters: { towed: 1, U: 1, h: 0.05, stream: (1 - towed) * U }
time: { end: 6, step: 0.04 }

fluid:
  density: 1
  viscosity: 0.05
  grid:
    box: [[-10, -2], [6, 2]]
    size: 0.4
    refine: [{ box: [[-2.7, -0.6], [0.7, 0.6]], size: h }]
  initial: { velocity: [stream, 0] }
  boundaries:
    xmin: &side { velocity: [stream, 0] }
    xmax: outflow
    ymin: *side
    ymax: *side

obstacles:
  - name: disc
    shape: { circle: { center: [0, 0], radius: 0.5 } }
    displacement: [towed * U * (4 - t), 0]

expect:
  - name: mean drag
    of: disc.fx
    over: mean
    during: &crossing [4, 6]
    like: { set: { towed: 0, time: null }, over: final }
    tolerance: 0.01
    source: The same disc at rest in a stream
  - { name: ripple, of: disc.fx, over: max, during: *crossing, like: { over: min, during: *crossing }, tolerance: 0.01, source: Steady flow }
