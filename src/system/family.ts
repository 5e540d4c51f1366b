import type { Domain } from './domain.js';
import type { System } from './system.js';

/** How a scheme is made on a domain. */
export interface Family {
  system(domain: Domain): System;
  /** A cheap system with much the same solution, for the coarse levels of a cold start. */
  starter(domain: Domain): System;
  /** Whether the starter is so much cheaper that it is worth solving on the mesh itself too. */
  startsOnMesh?: boolean;
}
