// One picture of the replay.
import { drawGround, drawRuler, drawSky, fillDisc, fillGlow } from "./backdrop.js";
import { flightBounds, followingCamera, overviewCamera } from "./camera.js";
import { freshContext } from "./dom.js";
import { drawDust, drawExplosion, drawTrail } from "./effects.js";
import { drawFlame, drawPart } from "./parts.js";

/** More names than this would hide the ships. */
const MOST_LABELS = 12;

export function createScene(canvas, flight) {
  const bounds = flightBounds(flight);
  return ({ frame, ship: chosen, zoom, isOverview }) => {
    const { pen, width, height } = freshContext(canvas);
    if (!width || !height) return;
    const camera = isOverview || !chosen
      ? overviewCamera(bounds, zoom, width, height)
      : followingCamera(flight, chosen, frame, zoom, width, height);
    const visible = flight.ships.filter((ship) => isVisible(camera, ship, frame));
    drawSky(pen, camera);
    if (flight.ground !== null) drawGround(pen, camera, flight.ground);
    const steps = Math.ceil(Math.min(600, 8000 / flight.ships.length));
    for (const ship of flight.ships) drawTrail(pen, camera, ship, frame, ship === chosen ? 600 : steps);
    for (const ship of visible) drawShip(pen, camera, flight, ship, frame);
    for (const ship of flight.ships) {
      for (const part of ship.parts) drawExplosion(pen, camera, flight, ship, part, frame);
    }
    if (flight.ships.length > 1) {
      const named = visible.filter((ship) => visible.length <= MOST_LABELS || ship === chosen);
      for (const ship of named) drawLabel(pen, camera, ship, frame);
    }
    drawRuler(pen, camera, flight.ground);
  };
}

function isVisible(camera, ship, frame) {
  const [x, y] = camera.project(ship.place(frame));
  const margin = (ship.size + 8) * camera.scale;
  const isInside = x > -margin && x < camera.width + margin && y > -margin && y < camera.height + margin;
  return isInside && ship.parts.some((part) => part.lost > frame);
}

function drawShip(pen, camera, flight, ship, frame) {
  if (ship.size * camera.scale < 16) {
    const [x, y] = camera.project(ship.place(frame));
    fillGlow(pen, x, y, 12, "255,255,255", 0.3);
    fillDisc(pen, x, y, 3.5, ship.color);
    return;
  }
  const pose = ship.pose(frame);
  const parts = ship.parts.filter((part) => part.lost > frame);
  const burning = parts.filter((part) => part.power?.held(frame) > 0);
  const atPart = (part, draw) => {
    pen.save();
    pen.translate(...camera.project(pose));
    pen.scale(camera.scale, -camera.scale);
    pen.rotate(pose.angle);
    pen.translate(part.x, part.y);
    draw();
    pen.restore();
  };
  pen.save();
  if (flight.ground !== null) {
    for (const part of burning) drawDust(pen, camera, flight, ship, part, frame);
    // Flames stop at the ground.
    pen.beginPath();
    pen.rect(0, 0, camera.width, Math.min(camera.height, camera.project({ x: 0, y: flight.ground })[1]));
    pen.clip();
  }
  for (const part of burning) atPart(part, () => drawFlame(pen, part, part.power.held(frame), frame));
  pen.restore();
  const fuel = ship.fuelShare(frame);
  for (const part of parts) atPart(part, () => drawPart(pen, { part, frame, fuel, color: ship.color }));
}

function drawLabel(pen, camera, ship, frame) {
  const [x, y] = camera.project(ship.place(frame));
  Object.assign(pen, { fillStyle: ship.color, font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "bottom" });
  pen.fillText(ship.name, x, y - (ship.size / 2) * camera.scale - 6, 200);
}
