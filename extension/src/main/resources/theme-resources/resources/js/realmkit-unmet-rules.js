// Shows the bulleted text of a refused password as a real list. Without this script it reads as one paragraph.
document.addEventListener("DOMContentLoaded", () => {
  for (const message of document.querySelectorAll("span, p, div")) {
    const text = message.childElementCount === 0 ? message.textContent.trim() : "";
    if (!text.startsWith("• ") || !text.includes("\n• ")) continue;

    const list = document.createElement("ul");
    list.className = "realmkit-unmet-rules";
    Object.assign(list.style, { listStyle: "disc", margin: "0", paddingInlineStart: "1.25em" });
    for (const line of text.slice("• ".length).split("\n• ")) {
      list.appendChild(document.createElement("li")).textContent = line;
    }
    message.replaceChildren(list);
  }
});
