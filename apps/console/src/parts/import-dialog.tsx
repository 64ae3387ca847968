import { Textfield } from '@digdir/designsystemet-react';
import { Modal } from '@samkjor/web';
import { Fragment, type ReactNode, useState } from 'react';
import { t } from '../texts.ts';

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

/** The file is read once, so that what is imported is what was previewed. */
export interface ChosenFile {
  readonly chosenAt: number;
  readonly base64: () => Promise<string>;
}

interface Props {
  readonly title: string;
  readonly formats: string;
  /** What else is asked for, or offered, before there is a file. */
  readonly options?: ReactNode;
  /** What the file would do. It starts afresh with each one. */
  readonly children: (file: ChosenFile) => ReactNode;
  readonly onClose: () => void;
}

export function ImportDialog({ title, formats, options, children, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<ChosenFile>();
  const choose = (file: File | undefined): void => {
    let read: Promise<string> | undefined;
    setChosen(file && { chosenAt: Date.now(), base64: () => (read ??= base64Of(file)) });
  };
  return (
    <Modal title={title} onClose={onClose}>
      <Textfield
        type="file"
        label={t('import.file')}
        description={formats}
        onChange={(event) => choose(event.target.files?.[0])}
      />
      {options}
      {chosen && <Fragment key={chosen.chosenAt}>{children(chosen)}</Fragment>}
    </Modal>
  );
}
