// What htmx does not do: the sheet, errors, fields that depend on others, and the upload of a backup.
const sheet = document.getElementById("sheet");

function say(where, text, style) {
  const line = document.createElement("p");
  line.textContent = text;
  line.className = style ?? "";
  where.replaceChildren(line);
}

function detailOf(body) {
  try {
    return JSON.parse(body).detail;
  } catch {
    return "the gateway does not answer";
  }
}

document.addEventListener("htmx:afterSwap", (event) => {
  if (event.detail.target === sheet) sheet.showModal();
  // A late answer to another button must not close a sheet that has been opened since.
  if (event.detail.target.id === "notice" && sheet.contains(event.detail.requestConfig.elt)) sheet.close();
  if (event.detail.target.id === "result") event.detail.target.scrollIntoView({ block: "nearest" });
});

// htmx would queue a second tap, and send it once the sheet has closed, without the button that was pressed.
const sending = new WeakSet();
document.addEventListener("htmx:confirm", (event) => {
  if (sending.has(event.detail.elt) && event.detail.triggeringEvent?.type !== "input") event.preventDefault();
});
document.addEventListener("htmx:beforeSend", ({ detail }) => {
  if (detail.requestConfig.verb !== "post") return;
  sending.add(detail.elt);
  detail.xhr.addEventListener("loadend", () => sending.delete(detail.elt));
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-close]")) sheet.close();
});

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.elt.id === "live" || detail.successful) {
    document.getElementById("offline").hidden = Boolean(detail.successful);
  } else if (detail.xhr.status >= 400 || !sheet.open) {
    sheet.close();
    say(document.getElementById("notice"), "Not done: " + detailOf(detail.xhr.responseText));
  }
});

function showWhatApplies() {
  for (const field of document.querySelectorAll("[data-when]")) {
    const [name, values] = field.dataset.when.split("=");
    field.hidden = !values.split("|").includes(field.closest("form").elements[name].value);
  }
}

document.addEventListener("change", showWhatApplies);
showWhatApplies();

const zones = document.querySelector("[data-guess-zone] [name=zone]");
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones && [...zones.options].some((option) => option.value === ownZone)) zones.value = ownZone;

document.getElementById("restore")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!confirm("Replace the preferences and all history with this backup?")) return;
  const result = event.target.querySelector(".result");
  say(result, "Restoring…", "outcome");
  const reply = await fetch("api/v1/restore", { method: "POST", body: event.target.elements.backup.files[0] }).catch(() => null);
  if (reply?.ok) say(result, "Restored. Skips, requests and an absence are as they were then, so look at Today.", "outcome");
  else say(result, "Not restored: " + detailOf(await reply?.text()), "outcome bad");
});
