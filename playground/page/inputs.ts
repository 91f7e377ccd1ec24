import type { Input, SampleName } from '../messages.js';
import { byId } from './dom.js';

const samples = [...document.querySelectorAll<HTMLButtonElement>('#samples button')];

/** Reports each sample that is picked, and files that are chosen or dropped anywhere on the page. */
export function watchInputs(open: (input: Input) => void): void {
  const openFiles = (files: FileList | null | undefined) => {
    if (files?.length) open({ files: [...files] });
  };
  for (const button of samples) button.addEventListener('click', () => open({ sample: button.value as SampleName }));

  const chooser = byId('file', HTMLInputElement);
  chooser.addEventListener('change', () => {
    openFiles(chooser.files);
    // Otherwise choosing the same file again is no change.
    chooser.value = '';
  });

  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove('dragging');
    scrollTo(0, 0);
    openFiles(event.dataTransfer?.files);
  });
}

export function markOpen(input: Input): void {
  for (const button of samples)
    button.setAttribute('aria-pressed', String('sample' in input && input.sample === button.value));
}
