// Makes the page like a newer one, and leaves the focus and what is being typed where they are.
const isSame = (one, other) => one.nodeName === other.nodeName && (one.id ?? "") === (other.id ?? "");

export function morph(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.hasAttribute("data-keep")) return;
  const isField = old.matches("input:not([type=hidden], [type=file]), select");
  const keepsValue = isField && isUsersOwn(old, fresh);
  const value = keepsValue ? old.value : fresh.value;
  const { checked } = fresh;
  copyAttributes(old, fresh);
  morphChildren(old, fresh);
  if (!isField) return;
  if (old.value.trim() !== value.trim()) old.value = value;
  if (old.type === "checkbox") old.checked = checked;
}

function isUsersOwn(field, fresh) {
  if (field.tagName === "SELECT") {
    const isOffered = [...fresh.options].some((option) => option.value === field.value);
    return isOffered && field.hasAttribute("data-touched") && !field.form.hasAttribute("data-auto");
  }
  return field.hasAttribute("data-touched");
}

function copyAttributes(old, fresh) {
  // The desk may open a fold, but only the user closes one.
  const own = ["open", "data-touched", "data-asked"];
  if (old.tagName === "DETAILS") {
    if (fresh.open && !old.hasAttribute("data-asked")) old.open = true;
    old.toggleAttribute("data-asked", fresh.open);
  }
  for (const name of old.getAttributeNames()) {
    if (!own.includes(name) && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (!own.includes(name) && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function morphChildren(old, fresh) {
  const spare = [...old.childNodes];
  const pairs = [...fresh.childNodes].map((child) => {
    const at = spare.findIndex((each) => isSame(each, child));
    return [at < 0 ? null : spare.splice(at, 1)[0], child];
  });
  spare.forEach((node) => node.remove());
  let next = old.firstChild;
  for (const [kept, child] of pairs) {
    const node = kept ?? child;
    // Moving a node would take its focus, so what stands before it is moved instead.
    if (node === next || kept?.contains(document.activeElement)) next = node.nextSibling;
    else old.insertBefore(node, next);
    if (kept) morph(kept, child);
  }
}
