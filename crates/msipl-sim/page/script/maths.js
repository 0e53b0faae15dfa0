export const TAU = 2 * Math.PI;

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const wrap = (value, period) => ((value % period) + period) % period;

/** A fixed number in [0, 1) for each pair of integers: a frame looks the same whenever it is shown. */
export function noise(a, b = 0) {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 7, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** The index of the last of the ascending `frames` that is not after `frame`, or -1. */
export function lastUpTo(frames, frame) {
  let [low, high] = [0, frames.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (frames[middle] <= frame) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The least and the greatest finite value, or null if there is none. */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : null;
}

/** The greatest of 1, 2, 5, 10, 20… that is within `most`. */
export function roundStep(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}
