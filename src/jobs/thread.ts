// The entry point of a sandbox thread.
import { constants, platform, setPriority } from 'node:os';
import { workerData } from 'piscina';
import { compute } from './compute.js';

// On Linux a priority belongs to one thread. So computing yields to acknowledging, and heavy jobs yield to light ones.
if (platform() === 'linux') {
  try {
    setPriority(workerData === 'heavy' ? constants.priority.PRIORITY_LOW : 5);
  } catch {
    // The process is at a lower priority already.
  }
}

export default compute;
