// What the replay looks at. It depends only on the frame, so seeking never makes it swing.
import { clamp, extent } from "./maths.js";

/** The box around all that the ships did, with the ground. */
export function flightBounds({ ships, ground }) {
  const reach = (axis) => ships.flatMap((ship) => {
    const [low, high] = extent(ship[axis].values) ?? [0, 0];
    return [low + ship.middle[axis] - ship.size, high + ship.middle[axis] + ship.size];
  });
  const [left, right] = extent(reach("x")) ?? [-10, 10];
  const [bottom, top] = extent([...reach("y"), ground]) ?? [-10, 10];
  return { left, right, bottom, top };
}

function cameraAt(x, y, scale, width, height) {
  const project = (point) => [width / 2 + (point.x - x) * scale, height / 2 - (point.y - y) * scale];
  return { x, y, scale, width, height, project };
}

export function overviewCamera({ left, right, bottom, top }, zoom, width, height) {
  const scale = 0.8 * Math.min(width / (right - left + 1), height / (top - bottom + 1));
  return cameraAt((left + right) / 2, (bottom + top) / 2, scale * zoom, width, height);
}

/** Follows `ship`, and draws back to take in the ground and other ships as they come near. */
export function followingCamera(flight, ship, frame, zoom, width, height) {
  const centre = ship.place(frame);
  const closest = Math.max(11, ship.size * 2.1);
  const range = closest * 2;
  const box = { left: 0, right: 0, bottom: 0, top: 0 };
  const include = (x, y, reach, weight = 1) => {
    // The pull fades with distance, so that nothing enters the picture with a jump.
    const distance = Math.hypot(x, y);
    const pull = weight * (distance <= reach ? 1 : (reach / distance) * clamp(3 - distance / reach, 0, 2) / 2);
    [box.left, box.right] = extent([box.left, box.right, x * pull]);
    [box.bottom, box.top] = extent([box.bottom, box.top, y * pull]);
  };
  // Less than the whole way, since little of the ground needs to be seen.
  if (flight.ground !== null) include(0, Math.min(0, flight.ground - centre.y + closest * 0.3), range * 0.4);
  for (const other of flight.ships) {
    const { x, y } = other.place(frame);
    // A ship that is gone is let go of once its explosion is over.
    include(x - centre.x, y - centre.y, range * 1.4, clamp(3 - flight.seconds(frame - other.x.end) / 1.5, 0, 1));
  }
  const scale = Math.min(width / (box.right - box.left + closest), height / (box.top - box.bottom + closest));
  const lead = 0.5 / Math.max(1, zoom);
  const [x, y] = [centre.x + (box.left + box.right) * lead, centre.y + (box.bottom + box.top) * lead];
  return cameraAt(x, y, scale * zoom, width, height);
}
