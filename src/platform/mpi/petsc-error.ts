import { MachineError } from "../errors.js";

/** PETSc's codes for a lack of memory, and for a fault in another library or in MPI. */
export const [OUT_OF_MEMORY, FAILED_IN_LIBRARY, FAILED_IN_MPI] = [55, 76, 98];

/** A call into PETSc has returned a code other than 0. */
export class PetscError extends MachineError {
  constructor(
    readonly code: number,
    /** In PETSc's words. */
    readonly detail: string,
    call: string,
  ) {
    super(`PETSc failed in ${call}, with the error code ${code}: ${detail}`);
  }
}
