import { Textfield } from '@digdir/designsystemet-react';
import { t } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Modal } from './dialogs.tsx';
import { ImportPreview, type Report } from './import-preview.tsx';

const MAX_BYTES = 20 * 1024 * 1024;

async function base64Of(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new Error(t('import.tooLarge'));
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result).split('base64,')[1] ?? ''),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

interface Props {
  readonly title: string;
  readonly formats: string;
  readonly run: (request: { file: string; dryRun: boolean }) => Promise<Report>;
  /** Whatever else bears on the import. The preview is made anew when it changes. */
  readonly options?: unknown;
  readonly children?: ReactNode;
  readonly onClose: () => void;
}

/** The file is read once, so that what is imported is what was previewed. */
interface ChosenFile {
  readonly file: File;
  readonly chosenAt: number;
  base64?: string;
}

/** Asks for a file, and shows what it would do. */
export function ImportDialog({ title, formats, run, options, children, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<ChosenFile>();
  const choose = (file: File | undefined): void => setChosen(file && { file, chosenAt: Date.now() });
  return (
    <Modal title={title} onClose={onClose}>
      <Textfield
        type="file"
        label={t('import.file')}
        description={formats}
        onChange={(event) => choose(event.target.files?.[0])}
      />
      {children}
      {chosen && (
        <ImportPreview
          key={chosen.chosenAt}
          subject={t('import.goodRows')}
          run={async (dryRun) => run({ file: (chosen.base64 ??= await base64Of(chosen.file)), dryRun })}
          version={[options, chosen.chosenAt]}
        />
      )}
    </Modal>
  );
}
