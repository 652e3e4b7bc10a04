/** plugins/plugin_utils/progress.py displays the lines of standard error that start with this. */
const MARK = "realmkit progress: ";
const PAUSE_MILLISECONDS = 5000;

/** Gives a function that shows a text on the controller, unless the run began or showed one a moment ago. */
export function progressPrinter(): (text: string) => void {
  let silentUntil = performance.now() + PAUSE_MILLISECONDS;
  return (text) => {
    if (performance.now() < silentUntil) return;
    silentUntil = performance.now() + PAUSE_MILLISECONDS;
    process.stderr.write(`${MARK}${text.replace(/\p{Cc}+/gu, " ")}\n`);
  };
}
