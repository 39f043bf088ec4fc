import { isMainThread } from "node:worker_threads";
import { InputError, MachineError } from "../errors.js";
import type { Ranks } from "../ranks.js";
import { Communicator } from "./communicator.js";
import { findPetsc, type PetscLibrary } from "./find-petsc.js";
import { launchedRank } from "./launcher.js";
import { MpiRanks } from "./mpi-ranks.js";
import type { Argument, Handle, NativeLibrary } from "./native.js";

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

let opened: Petsc | undefined;

/** The process's one PETSc, which is started at the first call. Throws an `InputError` if it cannot be. */
export function openPetsc(): Petsc {
  if (!isMainThread) throw new InputError("solver.backend is petsc, which runs only on a process's main thread.");
  opened ??= new Petsc(findPetsc());
  return opened;
}

/** The system's PETSc, and the MPI under it. */
export class Petsc {
  readonly library: NativeLibrary;
  readonly integerBytes: number;
  readonly version: string;
  readonly ranks: Ranks;
  /** The communicator of all ranks. */
  readonly world: Handle;
  private isClosed = false;

  constructor(found: PetscLibrary) {
    ({ library: this.library, integerBytes: this.integerBytes, version: this.version } = found);
    // Node and WebAssembly need their own handlers for signals.
    this.call("PetscOptionsSetValue", null, "-no_signal_handler", null);
    this.call("PetscInitializeNoArguments");
    this.call("PetscPushErrorHandler", this.library.addressOf("PetscReturnErrorHandler") ?? null, null);
    const communicator = new Communicator(this.library);
    this.world = communicator.world;
    this.ranks = new MpiRanks(communicator);
    // A rank that dies must not wait for the others. The launcher ends them.
    process.once("exit", (code) => code === 0 && this.close());
    const launched = launchedRank().size;
    if (launched > 1 && this.ranks.size === 1)
      throw new InputError(
        `${launched} ranks were started, but the MPI of ${this.library.file} sees only one. ` +
          "Start them with the launcher of the MPI that PETSc is built on.",
      );
  }

  /** Throws a `PetscError` unless it succeeds. */
  call(name: string, ...values: Argument[]): void {
    const code = this.library.invoke(name, values);
    if (code === 0) return;
    const [general, specific] = [new BigUint64Array(1), new BigUint64Array(1)];
    this.library.invoke("PetscErrorMessage", [code, general, specific]);
    throw new PetscError(code, (this.library.textAt(specific[0]) || this.library.textAt(general[0])).trim(), name);
  }

  /** All ranks must do so, and none can use PETSc afterwards. It happens by itself when the process ends well. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.call("PetscFinalize");
  }
}
