// How a process that solves is started. Together these save a fifth of a large run's peak memory.

export const NODE_FLAGS: string[] = [
  // Building a grid would grow V8's young generation to 130 MB, which it then keeps.
  '--max-semi-space-size=8',
  // Lets a run collect what the last grid left behind.
  '--expose-gc',
];

/** Has glibc hand large arrays back to the system when they are freed. Others ignore it. */
export const ALLOCATOR_SETTINGS: Record<string, string> = { MALLOC_MMAP_THRESHOLD_: '262144' };
