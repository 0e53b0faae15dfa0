// Trails, dust and explosions, each worked out from the frame alone.
import { fillDisc, fillGlow } from "./backdrop.js";
import { TAU, clamp, noise } from "./maths.js";
import { FACING_ANGLES } from "./parts.js";

const EXPLOSION_SECONDS = 1.6;
const DUST_REACH = 9;

/** The path so far, in `steps` pieces that are shortest near the ship, where the camera is. */
export function drawTrail(pen, camera, ship, frame, steps) {
  const end = Math.min(frame, ship.x.end);
  pen.beginPath();
  for (let step = 0; step <= steps; step++) {
    pen.lineTo(...camera.project(ship.place(end * (1 - (step / steps) ** 2))));
  }
  pen.lineJoin = "round";
  for (const [lineWidth, opacity] of [[6, "18"], [1.5, "a0"]]) {
    Object.assign(pen, { lineWidth, strokeStyle: ship.color + opacity }).stroke();
  }
}

export function drawDust(pen, camera, flight, ship, part, frame) {
  const nozzle = ship.place(frame, part);
  const angle = ship.pose(frame).angle + FACING_ANGLES[part.facing];
  const distance = (nozzle.y - flight.ground) / Math.cos(angle);
  const strength = clamp(1 - distance / DUST_REACH, 0, 1) * Math.sqrt(part.power?.held(frame) ?? 0);
  if (!(distance > 0 && strength > 0)) return;
  const [x, y] = camera.project({ x: nozzle.x + Math.sin(angle) * distance, y: flight.ground });
  fillGlow(pen, x, y, camera.scale * 3.5, "255,170,90", strength * 0.45);
  for (let puff = 0; puff < 28; puff++) {
    const age = (flight.seconds(frame) * (0.8 + noise(puff, 1)) + noise(puff, 2)) % 1;
    const across = (puff % 2 ? 1 : -1) * age * (2 + 4 * noise(puff, 3)) * camera.scale;
    const up = age * age * 1.4 * noise(puff, 4) * camera.scale;
    fillGlow(pen, x + across, y - up, (0.25 + age) * camera.scale, "205,205,225", strength * (1 - age) * 0.5);
  }
}

export function drawExplosion(pen, camera, flight, ship, part, frame) {
  const age = flight.seconds(frame - part.lost) / EXPLOSION_SECONDS;
  if (!(age >= 0 && age < 1)) return;
  // It keeps the speed that the part had, or a fast ship would leave it behind at once.
  const [before, last] = [2, 1].map((back) => ship.place(part.lost - back, part));
  const since = frame - part.lost + 1;
  const height = Math.max(last.y + (last.y - before.y) * since, flight.ground ?? -Infinity);
  const [x, y] = camera.project({ x: last.x + (last.x - before.x) * since, y: height });
  const [unit, spread] = [Math.max(camera.scale, 6), 1 - (1 - age) ** 3];
  if (!(Math.hypot(x, y) < 1e5)) return;
  pen.save();
  pen.globalCompositeOperation = "lighter";
  fillGlow(pen, x, y, unit * (1.5 + 3 * spread), "255,110,30", (1 - age) ** 2);
  fillGlow(pen, x, y, unit * (0.9 + 1.2 * spread), "255,240,200", (1 - age) ** 4);
  for (let spark = 0; spark < 36; spark++) {
    const seed = part.x * 131 + part.y * 17 + spark * 1009;
    const [angle, reach] = [noise(seed, 1) * TAU, unit * spread * (1 + 5 * noise(seed, 2))];
    const style = `rgba(255,${140 + spark * 3},90,${1 - age})`;
    fillDisc(pen, x + Math.cos(angle) * reach, y + Math.sin(angle) * reach, unit * (0.03 + 0.07 * noise(seed, 3)), style);
  }
  pen.restore();
}
