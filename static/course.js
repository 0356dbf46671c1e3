// The sample course page's side of the messages in docs/embedding.md. Embeds also work with no script at all.
addEventListener("message", (event) => {
  const frame = [...document.querySelectorAll("iframe")].find((each) => each.contentWindow === event.source);
  const result = document.getElementById("result");
  if (!frame || event.data?.deltahat !== 1) return;
  if (event.data.type === "height") frame.height = String(event.data.height);
  if (event.data.type === "result" && result) {
    result.textContent = `${event.data.title}: ${event.data.verdict}, ${Math.round(event.data.score * 100)}%.`;
  }
});
