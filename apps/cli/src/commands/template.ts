import { readMeetingPoints, TEMPLATE_LANGUAGES, type TemplateLanguage, tripTemplate } from '@samkjor/exchange';
import { type Command, Option } from 'commander';
import { readInput, requireWritable, writeOutput } from '../files.ts';

export function addTemplate(program: Command): void {
  program
    .command('template')
    .description('write a trip file for an employer to fill in, with a guide and the questions for a survey')
    .requiredOption('--out <file.xlsx>')
    .addOption(new Option('--language <code>').choices(TEMPLATE_LANGUAGES).default('nb'))
    .option('--meeting-points <file>', 'offer their names as homes and workplaces')
    .action(
      async ({ out, language, meetingPoints }: { out: string; language: TemplateLanguage; meetingPoints?: string }) => {
        await requireWritable(out, [meetingPoints]);
        const points = meetingPoints === undefined ? [] : await readInput(meetingPoints, readMeetingPoints);
        await writeOutput(out, tripTemplate(language, points));
      },
    );
}
