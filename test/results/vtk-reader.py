"""Prints, as JSON, what VTK and meshio find in the .vtu and .pvtu files that it is given."""
import json
import sys

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader

# Inside every kind of cell, and on none of its planes of symmetry.
INSIDE = np.array([0.2, 0.3, 0.15])


def locate(cell, xi):
    position, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), list(xi), position, weights)
    return np.array(position), np.array(weights)


def gauss_rule(cell):
    """Two points each way, in VTK's parametric coordinates, collapsed where the cell is a simplex."""
    dimension, name = cell.GetCellDimension(), cell.GetClassName()
    simplex = 3 if "Tetra" in name else 2 if "Triangle" in name or "Wedge" in name else 0
    for index in np.ndindex(*[2] * dimension):
        xi, weight, left = np.zeros(3), 0.5**dimension, 1.0
        for axis, i in enumerate(index):
            span = left if axis < simplex else 1.0
            xi[axis] = span * (0.5 + (i - 0.5) / np.sqrt(3))
            weight, left = weight * span, left - xi[axis]
        yield xi, weight


def jacobian(cell, xi, dimension):
    """Signed, unless the cell is a wall's. Central differences are exact for quadratic shape functions."""
    steps = 0.01 * np.eye(3)[: cell.GetCellDimension()]
    slopes = np.array([(locate(cell, xi + step)[0] - locate(cell, xi - step)[0]) / 0.02 for step in steps])
    if len(steps) == dimension:
        return np.linalg.det(slopes[:, :dimension])
    # The determinant of the metric would lose half the digits on a needle.
    return np.prod(np.linalg.svd(slopes, compute_uv=False))


def read(path, dimension):
    in_pieces = path.endswith(".pvtu")
    reader = vtkXMLPUnstructuredGridReader() if in_pieces else vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    data = grid.GetPointData()
    fields = {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i)) for i in range(data.GetNumberOfArrays())}
    cells = []
    for i in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(i)
        ids = [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
        position, weights = locate(cell, INSIDE)
        parts = [weight * jacobian(cell, xi, dimension) for xi, weight in gauss_rule(cell)]
        values = {name: np.atleast_1d(weights @ field[ids]).tolist() for name, field in fields.items()}
        cells.append({"type": cell.GetClassName(), "parts": parts, "position": position.tolist(), **values})
    agrees = None if in_pieces else meshio_agrees(path, grid, fields)
    return {"cells": cells, "integral": integral(grid), "meshioAgrees": agrees}


def integral(grid):
    """The length, area or volume, as ParaView's Integrate Variables gives it."""
    integrator = vtkIntegrateAttributes()
    integrator.SetInputData(grid)
    integrator.Update()
    sums = integrator.GetOutput().GetCellData()
    return next(sums.GetArray(name).GetValue(0) for name in ["Volume", "Area", "Length"] if sums.HasArray(name))


def meshio_agrees(path, grid, fields):
    mesh = meshio.read(path)
    return bool(
        np.array_equal(mesh.points, vtk_to_numpy(grid.GetPoints().GetData()))
        and sum(len(block.data) for block in mesh.cells) == grid.GetNumberOfCells()
        and all(np.array_equal(mesh.point_data[name], field) for name, field in fields.items())
    )


json.dump([read(path, int(sys.argv[1])) for path in sys.argv[2:]], sys.stdout)
