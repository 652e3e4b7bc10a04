const SECONDS: Record<string, number> = { d: 86_400, h: 3600, m: 60, s: 1, ms: 0.001 };

const CLOCK_TIME = String.raw`(?=\d)(\d+h)?(\d+m)?(\d+(\.\d+)?s)?`;
/** Days cannot be combined with other units, except in ISO 8601. */
const DURATION = new RegExp(String.raw`^(\d+(d|ms)|${CLOCK_TIME}|p(?=.)(\d+d)?(t${CLOCK_TIME})?)$`);

/** Undefined for a text that the server cannot read, or that is negative. */
export function secondsOf(duration: string): number | undefined {
  const text = duration.trim().toLowerCase().replace(/^\+/, "");
  if (/^\d*$/.test(text)) return Number(text);
  if (!DURATION.test(text)) return undefined;
  const parts = [...text.matchAll(/([\d.]+)(ms|[dhms])/g)];
  return parts.reduce((sum, [, amount, unit = ""]) => sum + Number(amount) * (SECONDS[unit] ?? 0), 0);
}
