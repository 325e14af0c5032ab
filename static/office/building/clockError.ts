// A slow upload looks like a clock that is a little behind.
const TOLERATED_SKEW_SECONDS = 600;

/** By how many minutes the phone's clock was wrong, or 0 if that is not worth telling. */
export function clockError(skewSeconds: number | null): number {
  const skew = Math.abs(skewSeconds ?? 0);
  return skew > TOLERATED_SKEW_SECONDS ? Math.round(skew / 60) : 0;
}
