/** One call, made from several threads at once. Each has its own copy of the arguments, so only the library is shared. */
import type { Frame } from "./frame.js";

/**
 * Calls overlap only while they wait in a queue for four threads. So they are started in volleys, and
 * looked at afterwards.
 */
const VOLLEY = 24;
/** Volleys are repeated for so long. */
const MILLISECONDS = 150;

/** The frame that differs most from `alone`, which holds the call's result without other threads. `fresh` makes a frame of its own. */
export async function furthestOfMany(
  together: (frames: Frame[]) => Promise<void>,
  alone: Frame,
  fresh: () => Frame,
): Promise<Frame> {
  const frames = Array.from({ length: VOLLEY }, fresh);
  const [start, end] = [frames[0].snapshot(), performance.now() + MILLISECONDS];
  let furthest = { frame: alone, distance: 0 };
  do {
    for (const frame of frames) frame.restore(start);
    await together(frames);
    for (const [k, frame] of frames.entries()) {
      const distance = frame.distanceFrom(alone);
      if (distance > furthest.distance) [furthest, frames[k]] = [{ frame, distance }, fresh()];
    }
  } while (performance.now() < end);
  return furthest.frame;
}
