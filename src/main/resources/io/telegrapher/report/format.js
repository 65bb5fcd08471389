// Numbers and times as text. What is not known is a dash; every time is UTC.

const DASH = "–";
const FORMATS = Array.from(
  { length: 9 },
  (_, decimals) => new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
);

const known = (value) => value != null && !Number.isNaN(value);
const sum = (items, part) => items.reduce((total, item) => total + (part(item) ?? 0), 0);
const distinct = (items) => [...new Set(items)];
const scaled = (value, factor) => (known(value) ? value * factor : null);
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

/** What a finding's message says was seen: its first clause. */
const headline = (message) => message.split(/, so |, and |\. /)[0];

function fixed(value, decimals) {
  if (!known(value)) return DASH;
  return FORMATS[decimals].format(Number(value.toFixed(decimals)) || 0).replace("-", "−");
}

const whole = (value) => fixed(value, 0);
const percent = (share, decimals = 0) => (known(share) ? `${fixed(100 * share, decimals)}%` : DASH);
const signed = (value, decimals) => (Number(value.toFixed(decimals)) > 0 ? "+" : "") + fixed(value, decimals);

/** The decimals that show so many digits of a value. */
function decimalsFor(value, digits) {
  return value ? Math.min(8, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))))) : 0;
}

const significant = (value, digits) => fixed(value, decimalsFor(value, digits));

/** The decimals that a standard deviation leaves meaningful. */
function decimalsWith(value, sd) {
  return sd ? Math.min(decimalsFor(sd, 2), decimalsFor(value || sd, 6)) : decimalsFor(value, 4);
}

function withSd(value, sd) {
  if (!known(value)) return DASH;
  const decimals = decimalsWith(value, sd);
  return fixed(value, decimals) + (known(sd) ? ` ± ${fixed(sd, decimals)}` : "");
}

function minute(seconds) {
  return known(seconds) ? new Date(1000 * seconds).toISOString().slice(0, 16).replace("T", " ") : DASH;
}

function calendar(seconds, parts) {
  return new Date(1000 * seconds).toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });
}

const day = (seconds) => calendar(seconds, { day: "numeric", month: "short", year: "numeric" });
const month = (seconds) => calendar(seconds, { month: "short", year: "numeric" });

function duration(seconds) {
  if (!known(seconds)) return DASH;
  const units = [[86400, "d"], [3600, "h"], [60, "min"]];
  const [size, unit] = units.find(([length]) => seconds >= length) ?? [1, "s"];
  return `${Number((seconds / size).toFixed(1))} ${unit}`;
}

/** From the first start to the last end of the lines that have windows. */
function period(lines) {
  const timed = lines.filter((line) => known(line.start_s));
  if (!timed.length) return null;
  const first = day(Math.min(...timed.map((line) => line.start_s)));
  const last = day(Math.max(...timed.map((line) => line.end_s)) - 1);
  return first === last ? first : `${first} to ${last}`;
}
