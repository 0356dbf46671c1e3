// Passes the score and the work between an embed and a SCORM 1.2 player.

/** @typedef {Record<"LMSInitialize" | "LMSFinish" | "LMSCommit" | "LMSGetValue" | "LMSSetValue", (...texts: string[]) => string>} Player */

/** What SCORM 1.2 lets a lesson keep. A player may cut off more without a word. */
const MOST_KEPT = 4096;

/** @returns {Player | undefined} */
function findPlayer() {
  for (const start of [self, self.opener]) {
    for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
      try {
        if (frame.API) return frame.API;
      } catch {
        // That frame is from another site.
      }
    }
  }
  return undefined;
}

/** @param {string} text */
function warn(text) {
  Object.assign(/** @type {HTMLElement} */ (document.querySelector("p")), { textContent: text, hidden: !text });
}

const player = findPlayer();
player?.LMSInitialize("");
/** Until the embed has taken what was kept, what it reports is not the student's latest work. */
let isResumed = false;
let reported = "";

/**
 * @param {number} score From 0 to 1.
 * @param {string} work
 */
function report(score, work) {
  if (!player) return warn("This page is not inside a course, so your score is not recorded.");
  if (`${score} ${work}` === reported) return;
  reported = `${score} ${work}`;
  const fits = work.length <= MOST_KEPT;
  warn(fits ? "" : "Your score is recorded, but your work is too large for the course to keep. Save it with Hand in before you leave.");
  const values = { "score.min": 0, "score.max": 100, "score.raw": Math.round(100 * score), lesson_status: score === 1 ? "completed" : "incomplete", exit: "suspend" };
  for (const [name, value] of Object.entries(values)) player.LMSSetValue(`cmi.core.${name}`, String(value));
  if (fits) player.LMSSetValue("cmi.suspend_data", work);
  player.LMSCommit("");
}

addEventListener("message", ({ source, data }) => {
  const embed = document.querySelector("iframe")?.contentWindow;
  if (!embed || source !== embed || data?.deltahat !== 1) return;
  if (data.type === "ready") {
    const work = player?.LMSGetValue("cmi.suspend_data");
    isResumed = !work;
    if (work) embed.postMessage({ deltahat: 1, type: "resume", work }, "*");
  }
  isResumed ||= data.type === "loaded";
  if (data.type === "progress" && isResumed) report(data.score, data.work);
});
addEventListener("pagehide", () => player?.LMSFinish(""));
