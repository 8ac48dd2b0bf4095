import { type DragEvent, useState } from 'react';
import { useImportWording } from './wording.ts';

export function DropZone({ file, onFile }: { file: File | null; onFile(file: File): void }) {
  const t = useImportWording();
  const [over, setOver] = useState(false);

  function take(files: FileList | null) {
    const [first] = files ?? [];
    if (first) onFile(first);
  }
  function drag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') take(event.dataTransfer.files);
  }

  return (
    <label className="drop-zone" data-over={over} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <input
        type="file"
        className="visually-hidden"
        accept=".csv,.tsv,.txt,.xlsx,.json"
        onChange={({ target }) => {
          take(target.files);
          // Otherwise the same file could not be chosen again once it is corrected.
          target.value = '';
        }}
      />
      <strong>{file ? file.name : t.drop}</strong>
      <span className="muted">{file ? t.dropAnother : t.formats}</span>
    </label>
  );
}
