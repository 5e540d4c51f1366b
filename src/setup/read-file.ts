/** Gives the bytes of a file that a case names. Node reads the disk, and the page the file that was dropped on it. */
export type ReadFile = (path: string) => Uint8Array;
