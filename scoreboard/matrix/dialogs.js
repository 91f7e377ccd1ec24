// Opens the causes of the cell that the address names, so that a link to a cell can be shared.

function show() {
  const cell = document.getElementById(location.hash.slice(1));
  const [library, name] = cell?.id.split('/') ?? [];
  for (const dialog of document.querySelectorAll('dialog')) {
    if (dialog.dataset.library !== library) {
      dialog.close();
      continue;
    }
    for (const part of dialog.querySelectorAll('[data-classes]'))
      part.toggleAttribute('hidden', !!name && !part.getAttribute('data-classes')?.split(' ').includes(name));
    dialog.querySelector('.tally')?.replaceChildren(cell?.title ?? '');
    if (!dialog.open) dialog.showModal();
    dialog.scrollTo(0, 0);
  }
}

/** @param {Element} button */
async function copy(button) {
  const report = /** @type {Element} */ (button.parentElement?.querySelector('.report'));
  try {
    await navigator.clipboard.writeText(report.textContent ?? '');
    button.textContent = 'Copied';
  } catch {
    // A page that is not secure has no clipboard.
    report.parentElement?.setAttribute('open', '');
    getSelection()?.selectAllChildren(report);
    button.textContent = 'Selected: copy it now';
  }
}

for (const dialog of document.querySelectorAll('dialog')) {
  dialog.addEventListener('close', () => {
    if (!document.querySelector('dialog[open]')) history.replaceState(null, '', location.pathname);
  });
}
for (const button of document.querySelectorAll('.copy')) button.addEventListener('click', () => copy(button));
addEventListener('hashchange', show);
show();
