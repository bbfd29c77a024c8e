import { FileUp } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { FormatsDocument } from '@/api/generated/graphql';
import { useFixed } from '@/api/hooks';

/** With `wholePage`, files may be dropped anywhere in the window. */
export function DropZone({ title, wholePage = true, onFiles }: { title: string; wholePage?: boolean; onFiles: (files: File[]) => void }) {
  const [over, setOver] = useState(false);
  const formats = useFixed(FormatsDocument, {}).data?.data.formats ?? [];
  const receive = useEffectEvent(onFiles);

  useEffect(() => {
    if (!wholePage) return;
    const follow = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop' && event.dataTransfer.files.length > 0) receive([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) window.addEventListener(type, follow, { signal: listening.signal });
    return () => listening.abort();
  }, [wholePage]);

  return (
    <label className={over ? 'drop-zone over' : 'drop-zone'}>
      <FileUp size={26} strokeWidth={1.5} />
      <span>
        <strong>{title}</strong>
        <small>{formats.map((format) => format.title).join(', ')}</small>
      </span>
      <input
        type="file"
        multiple
        onChange={(event) => {
          const files = [...(event.target.files ?? [])];
          event.target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </label>
  );
}
