import { type Command, Option } from 'commander';
import { isoDate } from './arguments.ts';

/** How to read a trip file, for `plan` and `import` alike. */
export function addTripFileFlags(command: Command, withoutPeriod: string): Command {
  return command
    .option('--columns <mapping.json>', "what the file's headers and values mean; a refusal prints one to start from")
    .addOption(new Option('--date-order <order>', 'how to read a date such as 03/04/2027').choices(['dmy', 'mdy']))
    .option('--from <date>', `rows with weekdays give trips from this date (default: ${withoutPeriod})`, isoDate)
    .option('--to <date>', 'until this date (default: for a week)', isoDate);
}
