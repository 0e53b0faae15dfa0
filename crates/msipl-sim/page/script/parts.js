// Draws one part in a square of side 1 about the origin, with y up.
import { fillDisc, fillGlow } from "./backdrop.js";
import { TAU, noise } from "./maths.js";

export const FACING_ANGLES = { up: 0, left: TAU / 4, down: TAU / 2, right: -TAU / 4 };
const DARK = "#172038";

function fillBox(pen, x, y, width, height, radius, style) {
  pen.fillStyle = style;
  pen.beginPath();
  pen.roundRect(x, y, width, height, radius);
  pen.fill();
}

function metal(pen, light, dark) {
  const sheen = pen.createLinearGradient(-0.5, 0.3, 0.5, -0.3);
  sheen.addColorStop(0, light);
  sheen.addColorStop(1, dark);
  return sheen;
}

function strokeArc(pen, y, radius, from, to, style) {
  Object.assign(pen, { strokeStyle: style, lineWidth: 0.07 });
  pen.beginPath();
  pen.arc(0, y, radius, from, to);
  pen.stroke();
}

// By letter, as the recorder names them. The first that a part has is drawn largest.
const EMBLEMS = {
  t: function tank(pen, { fuel }) {
    fillBox(pen, -0.3, -0.36, 0.6, 0.72, 0.16, DARK);
    if (fuel > 0) fillBox(pen, -0.24, -0.3, 0.48, 0.6 * fuel, 0.11, metal(pen, "#ffd37a", "#f08a24"));
  },
  p: function processor(pen, { part, frame, color }) {
    for (const pin of [-0.2, -0.04, 0.12]) {
      fillBox(pen, pin, -0.38, 0.08, 0.76, 0, "#59648a");
      fillBox(pen, -0.38, pin, 0.76, 0.08, 0, "#59648a");
    }
    fillBox(pen, -0.29, -0.29, 0.58, 0.58, 0.07, DARK);
    const isBusy = part.budget?.held(Math.max(1, frame)) > 0;
    fillBox(pen, -0.15, -0.15, 0.3, 0.3, 0.05, isBusy ? color : "#3a4568");
  },
  g: function gyro(pen, { part, frame }) {
    const turn = (part.turn?.held(frame) ?? 0) * 1.5;
    fillDisc(pen, 0, 0, 0.37, DARK);
    for (const start of [turn, turn + TAU / 2]) strokeArc(pen, 0, 0.24, start, start + 2.3, "#c9a2ff");
    fillDisc(pen, 0, 0, 0.08, "#c9a2ff");
  },
  m: function memory(pen) {
    fillBox(pen, -0.33, -0.33, 0.66, 0.66, 0.07, DARK);
    for (const row of [-0.23, -0.06, 0.11]) fillBox(pen, -0.23, row, 0.46, 0.11, 0.03, "#6ee7d2");
  },
  s: function sensor(pen) {
    fillDisc(pen, 0, 0, 0.33, DARK);
    fillDisc(pen, 0, 0, 0.21, "#4fd68a");
    fillDisc(pen, -0.07, 0.07, 0.07, "#fff");
  },
  a: function antenna(pen) {
    fillDisc(pen, 0, 0, 0.37, DARK);
    fillDisc(pen, 0, -0.15, 0.07, "#ff8fa3");
    for (const radius of [0.2, 0.36]) strokeArc(pen, -0.15, radius, TAU / 8, (3 * TAU) / 8, "#ff8fa3");
  },
};

function drawEngine(pen, facing) {
  pen.save();
  pen.rotate(FACING_ANGLES[facing]);
  pen.fillStyle = metal(pen, "#aab3cf", "#353d5c");
  pen.beginPath();
  pen.moveTo(-0.17, 0.05);
  pen.quadraticCurveTo(-0.38, -0.15, -0.42, -0.5);
  pen.lineTo(0.42, -0.5);
  pen.quadraticCurveTo(0.38, -0.15, 0.17, 0.05);
  pen.fill();
  fillBox(pen, -0.43, -0.5, 0.86, 0.07, 0.03, "#e8863a");
  fillBox(pen, -0.49, -0.04, 0.98, 0.53, 0.09, metal(pen, "#e9eefb", "#8e99bb"));
  pen.restore();
}

/** `state` has the part, the frame, the ship's colour and its share of fuel. */
export function drawPart(pen, state) {
  const { kinds, facing } = state.part;
  const emblems = Object.keys(EMBLEMS).filter((kind) => kinds.includes(kind));
  if (facing) {
    drawEngine(pen, facing);
    const angle = FACING_ANGLES[facing];
    pen.translate(-Math.sin(angle) * 0.22, Math.cos(angle) * 0.22);
    pen.scale(0.6, 0.6);
  } else {
    fillBox(pen, -0.49, -0.49, 0.98, 0.98, 0.1, metal(pen, "#f1f5ff", "#8e99bb"));
    if (!emblems.length) fillBox(pen, -0.32, -0.32, 0.64, 0.64, 0.06, metal(pen, "#9aa5c6", "#d5dcf0"));
  }
  emblems.forEach((kind, index) => {
    pen.save();
    if (index > 0) {
      pen.translate(index % 2 ? 0.3 : -0.3, [0.3, -0.3, 0][(index - 1) >> 1]);
      pen.scale(0.45, 0.45);
    }
    EMBLEMS[kind](pen, state);
    pen.restore();
  });
}

export function drawFlame(pen, part, power, frame) {
  const length = (0.6 + 3 * power) * (0.9 + 0.2 * noise(Math.floor(frame / 2), part.x * 31 + part.y));
  const girth = 0.26 + 0.16 * power;
  pen.rotate(FACING_ANGLES[part.facing]);
  pen.translate(0, -0.48);
  pen.globalCompositeOperation = "lighter";
  pen.globalAlpha = Math.min(1, power * 12);
  fillGlow(pen, 0, -length * 0.25, length * 0.9, "255,140,50", 0.3);
  for (const [share, rgb] of [[1, "255,110,30"], [0.72, "255,200,90"], [0.42, "200,230,255"]]) {
    const fire = pen.createLinearGradient(0, 0, 0, -length * share);
    fire.addColorStop(0, `rgba(${rgb},0.95)`);
    fire.addColorStop(1, `rgba(${rgb},0.1)`);
    pen.fillStyle = fire;
    pen.beginPath();
    pen.moveTo(-girth * share, 0);
    pen.quadraticCurveTo(-girth * share * 1.5, -length * share * 0.35, 0, -length * share);
    pen.quadraticCurveTo(girth * share * 1.5, -length * share * 0.35, girth * share, 0);
    pen.fill();
  }
}
