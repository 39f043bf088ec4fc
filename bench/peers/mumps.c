// Times MUMPS on a matrix that matrices.js wrote. Arguments: the file, ICNTL(7), the block size, and the repeats.
// Each repeat prints the seconds of analysis, factorisation and solution, and the error of a known solution.
#include <dmumps_c.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define ICNTL(i) icntl[(i) - 1]
/** What stands for MPI's world in the sequential library. */
#define WORLD -987654

static void *take(FILE *file, size_t bytes) {
  void *data = malloc(bytes);
  if (!file || !data || fread(data, 1, bytes, file) != bytes) exit(2);
  return data;
}

static double timed(DMUMPS_STRUC_C *solver, int job) {
  struct timespec start, end;
  solver->job = job;
  clock_gettime(CLOCK_MONOTONIC, &start);
  dmumps_c(solver);
  clock_gettime(CLOCK_MONOTONIC, &end);
  if (solver->infog[0] < 0) exit(1);
  return (end.tv_sec - start.tv_sec) + 1e-9 * (end.tv_nsec - start.tv_nsec);
}

int main(int count, char **arguments) {
  if (count != 5) return 2;
  FILE *file = fopen(arguments[1], "rb");
  int *sizes = take(file, 2 * sizeof(int)), size = sizes[0], entries = sizes[1];
  int *rows = take(file, entries * sizeof(int)), *columns = take(file, entries * sizeof(int));
  double *values = take(file, entries * sizeof(double));
  for (int repeat = 0; repeat < atoi(arguments[4]); repeat++) {
    DMUMPS_STRUC_C solver = {.par = 1, .sym = 0, .comm_fortran = WORLD};
    timed(&solver, -1);
    solver.ICNTL(1) = solver.ICNTL(2) = solver.ICNTL(3) = -1;
    // The diagonal needs no search for a better one.
    solver.ICNTL(6) = 0;
    solver.ICNTL(7) = atoi(arguments[2]);
    // The analysis works on the graph of the nodes, as ours does.
    solver.ICNTL(15) = -atoi(arguments[3]);
    solver.n = size;
    solver.nnz = entries;
    solver.irn = rows;
    solver.jcn = columns;
    solver.a = values;
    solver.rhs = calloc(size, sizeof(double));
    for (int k = 0; k < entries; k++) solver.rhs[rows[k] - 1] += values[k];
    for (int job = 1; job <= 3; job++) printf("%g ", timed(&solver, job));
    double error = 0;
    for (int i = 0; i < size; i++) error = fmax(error, fabs(solver.rhs[i] - 1));
    printf("%g\n", error);
    free(solver.rhs);
    timed(&solver, -2);
  }
  return 0;
}
