/** plugins/plugin_utils/progress.py displays the lines of standard error that start with this. */
const MARK = "realmkit progress: ";
const PAUSE_MILLISECONDS = 5000;

let silentUntil = Number.POSITIVE_INFINITY;

/** Called when the launcher asks for progress. A short run still shows none. */
export function enableProgress(): void {
  silentUntil = performance.now() + PAUSE_MILLISECONDS;
}

/** Shows `text` on the controller, unless a line was shown a moment ago. It is not scrubbed, so it must hold no secret. */
export function showProgress(text: string): void {
  if (performance.now() < silentUntil) return;
  silentUntil = performance.now() + PAUSE_MILLISECONDS;
  process.stderr.write(`${MARK}${text.replace(/\p{Cc}+/gu, " ")}\n`);
}
