/** Lets a solver or a monitor register what it carries from step to step, so that a checkpoint can save and restore it. */
export interface Checkpointer {
  array(name: string, array: Float64Array): Float64Array;
  numbers<T extends Record<string, number>>(name: string, numbers: T): T;
  table(name: string): Record<string, number[]>;
}

export interface StepOutcome {
  /** `failed` leaves the state as it was. `unconverged` moves it on, less accurately than was asked. */
  verdict: 'good' | 'unconverged' | 'failed';
  /** The row where the step went wrong. */
  row?: number;
  /** Why it failed, if the flow is not at fault. */
  obstacle?: string;
  /** What is left of an implicit step's residual, over what it was before the step. */
  residual: number;
}

export interface Integrator {
  /** Moves the state, and the mesh, from `time` to `time + step`. */
  advance(state: Float64Array, time: number, step: number): StepOutcome;
  /** At time 0, gives a method of two steps the state of a step `before`. It leaves the mesh there. */
  prime?(before: Float64Array, state: Float64Array, step: number): void;
  /** Evaluations of the residual since the integrator was made. */
  readonly evaluations: number;
  /** Whether the next step depends on nothing but the state and what the checkpointer holds. */
  readonly restartable: boolean;
}

/** A body whose pose at the end of an implicit step depends on the flow there. It changes what a `Mover` does. */
export interface Coupling {
  /** Guesses the pose at the end of a step that begins with this state. */
  predict(state: Float64Array, time: number, step: number): void;
  /** Corrects the pose to suit the loads of this state. False if it suits them already. */
  correct(state: Float64Array): boolean;
  /** Why the mesh cannot take the latest pose, if it cannot. */
  obstacle(): string | undefined;
  /** Ends the step with the latest pose. */
  accept(): void;
}
